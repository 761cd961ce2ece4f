using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace WeakLink.Core.Vectors;

internal static class Cache
{
    /// <summary>Asks the processor to fetch a value that is needed soon. A hint never faults, so nothing is pinned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref readonly T value)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref Unsafe.AsRef(in value)));
        }
    }
}
