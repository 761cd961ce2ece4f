using System.Numerics;
using System.Text;
using System.Xml.Linq;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Vtk.Xml;

/// <summary>Gives a place for some of the values that are left to read: at least one, and no more than are left.</summary>
internal delegate Span<T> Room<T>(long left);

/// <summary>One array of a file. Its values stay there until they are asked for.</summary>
internal sealed class DataArray(VtkDocument document, XElement element)
{
    public string Name => this["Name"] ?? "";

    public int Components => this["NumberOfComponents"] is null or "" ? 1 : Count("NumberOfComponents");

    public string? this[string attribute] => (string?)element.Attribute(attribute);

    /// <summary>The values of an array of field data, which states its own length.</summary>
    public T[] Read<T>()
        where T : unmanaged, INumberBase<T> => Read<T>(Count("NumberOfTuples"));

    /// <summary>The values, which must make exactly this many tuples.</summary>
    public T[] Read<T>(int tuples)
        where T : unmanaged, INumberBase<T>
    {
        T[] values = [];
        Read<T>(tuples, left => values = left <= Array.MaxLength
            ? GC.AllocateUninitializedArray<T>((int)left)
            : throw Fault($"has {left} values, and the limit is {Array.MaxLength}. Save only the part to be analysed."));
        return values;
    }

    /// <summary>The same, into whatever room the caller gives, as often as it is filled. None is asked for in vain.</summary>
    public void Read<T>(int tuples, Room<T> room)
        where T : unmanaged, INumberBase<T>
    {
        long count = (long)tuples * Components;
        if (count == 0)
        {
            return;
        }

        try
        {
            using Stream file = document.Open();
            ByteRanges source = this["format"] switch
            {
                "ascii" or null => new ByteRanges(file, Markup.TextOf(element)),
                "binary" => new Base64Ranges(file, Markup.TextOf(element)),
                "appended" => document.Appended(file, (long?)element.Attribute("offset") ?? 0),
                _ => throw new InvalidDataException($"its format \"{this["format"]}\" is not known"),
            };
            if (this["format"] is "ascii" or null)
            {
                ReadText(source, count, room);
            }
            else
            {
                ReadBinary(source, count, room);
            }
        }
        catch (InvalidDataException error)
        {
            throw Fault($"cannot be read: {error.Message}. The file is damaged or cut off: write it again.");
        }
        catch (OverflowException)
        {
            throw Fault("holds a fraction or a number out of range, where whole numbers are needed. Write the file again.");
        }
    }

    public InputException Fault(string causeAndRemedy) => InputException.In(
        document.Path, $"the array \"{(Name.Length > 0 ? Name : element.Parent?.Name.LocalName)}\" {causeAndRemedy}");

    private static InvalidDataException Miscounted(string found, long count) =>
        new($"it holds {found} values where {count} are due");

    private static T Parse<T>(ReadOnlySpan<byte> word)
        where T : unmanaged, INumberBase<T>
    {
        if (typeof(T) != typeof(double) && LineReader.TryParseInteger(word, out long whole))
        {
            return T.CreateChecked(whole);
        }

        return LineReader.TryParseReal(word, out double real)
            ? NumberType.Exactly<double, T>(real)
            : throw new InvalidDataException(
                $"\"{Encoding.Latin1.GetString(word[..Math.Min(word.Length, 40)])}\" is not a number");
    }

    private int Count(string attribute) => document.Count(element, attribute);

    private static void ReadText<T>(ByteRanges source, long count, Room<T> room)
        where T : unmanaged, INumberBase<T>
    {
        // A value takes at least a digit and a blank. Checking that first keeps a false count from claiming memory.
        if (count > (source.Capacity + 1) / 2)
        {
            throw Miscounted("fewer", count);
        }

        Span<T> free = [];
        byte[] buffer = new byte[1 << 16];
        long filled = 0;
        for (int held = 0, read = 1; read > 0;)
        {
            Interruption.Check();
            read = source.Read(buffer.AsSpan(held));
            Span<byte> text = buffer.AsSpan(0, held + read);
            int whole = read == 0 ? text.Length : text.LastIndexOfAny(ByteRanges.Blanks) + 1;
            for (int start = 0, end = 0; start < whole; start = ++end)
            {
                while (end < whole && text[end] > ' ')
                {
                    end++;
                }

                if (end > start)
                {
                    if (free.IsEmpty)
                    {
                        free = filled < count ? room(count - filled) : throw Miscounted("more", count);
                    }

                    free[0] = Parse<T>(text[start..end]);
                    free = free[1..];
                    filled++;
                }
            }

            text[whole..].CopyTo(buffer);
            held = text.Length - whole;
        }

        if (filled < count)
        {
            throw Miscounted($"{filled}", count);
        }
    }

    private void ReadBinary<T>(ByteRanges source, long count, Room<T> room)
        where T : unmanaged, INumberBase<T>
    {
        NumberType type = NumberType.Named(this["type"] ?? "", document.HeaderType.BigEndian)
            ?? throw Fault($"has the type \"{this["type"]}\", which is not a number. Write it as Float64 or Int32.");
        var payload = new BinaryPayload(source, document.HeaderType, document.IsCompressed());
        document.CountDecompressed(element, payload.Length);
        if (payload.Length != count * type.Size || !payload.Plausible)
        {
            throw Miscounted(payload.Plausible ? $"{payload.Length / type.Size}" : "fewer", count);
        }

        Span<T> free = [];
        long left = count;
        foreach (Memory<byte> batch in payload.Batches())
        {
            Interruption.Check();
            for (Span<byte> bytes = batch.Span; !bytes.IsEmpty;)
            {
                free = free.IsEmpty ? room(left) : free;
                int taken = Math.Min(free.Length, bytes.Length / type.Size);
                type.Convert(bytes[..(taken * type.Size)], free);
                bytes = bytes[(taken * type.Size)..];
                free = free[taken..];
                left -= taken;
            }
        }
    }
}
