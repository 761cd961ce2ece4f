using System.Text.Json;

namespace WeakLink.Tests.Commands;

public class WlmSuiteTest : ReaderSuite
{
    internal override string[] Write(Scratch scratch, BoxMesh mesh) =>
        [(TestModel.Bar(mesh.Shape) with { Box = mesh }).Save(scratch["bar.wlm"])];

    /// <summary>Version 1, byte by byte: stored files must open in every later release.</summary>
    [Fact]
    public void VersionOne_Opens()
    {
        static byte[] Field(int number, params IEnumerable<byte>[] parts) =>
            [(byte)((number << 3) | 2), .. Sized([.. parts.SelectMany(part => part)])];
        static byte[] Sized(byte[] body) =>
            body.Length < 128 ? [(byte)body.Length, .. body] : [(byte)(body.Length | 128), (byte)(body.Length >> 7), .. body];
        static IEnumerable<byte> Doubles(params double[] values) => values.SelectMany(BitConverter.GetBytes);
        byte[][] chunks =
        [
            Field(1, [8, 1], Field(4, "mm-MPa"u8.ToArray()), Field(6)),
            Field(2, Field(2, new long[] { 1, 2, 3, 4 }.SelectMany(BitConverter.GetBytes)),
                Field(3, Doubles(0, 0, 0, 6, 0, 0, 0, 1, 0, 0, 0, 1))),
            Field(3, [8, 1, 16, 1], Field(5, BitConverter.GetBytes(9L)),
                Field(6, new[] { 0, 1, 2, 3 }.SelectMany(BitConverter.GetBytes))),
            Field(5, [8, 1, 16, 1, 24, 4], Field(4, BitConverter.GetBytes(0)), Field(5, Doubles(0, 0, 0, 70, 0, 0))),
            Field(6, [8, 4]),
        ];
        using var scratch = new Scratch();
        JsonElement found = Outcome.Json(
            "inspect", scratch.Write("one.wlm", [0x89, .. "WLM\r\n\u001a\n"u8, .. chunks.SelectMany(Sized)]));
        Close.Relative(1, found.GetProperty("volume").GetDouble(), 1e-12);
        Close.Relative(70, found.GetProperty("max_principal").GetDouble(), 1e-9);
    }
}
