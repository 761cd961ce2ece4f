using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Xml.Linq;
using WeakLink.Adapters;
using WeakLink.V1;

namespace WeakLink.Vtk.Xml;

/// <summary>A VTK XML file: its tags, and how its binary arrays are stored.</summary>
internal sealed class VtkDocument
{
    /// <summary>The most that the compressed arrays read from one file may grow to, in bytes.</summary>
    public const long MaxDecompressed = 8L << 30;

    private readonly ConcurrentDictionary<XElement, long> decompressed = [];
    private readonly byte[]? narrowed;
    private readonly long appended;

    public VtkDocument(string path)
    {
        Path = path;
        OpenedFiles.Note(path);
        byte[] head = new byte[4];
        using (Stream start = Open())
        {
            start.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        }

        narrowed = TypedText.WideEncoding(head) is null
            ? null
            : Encoding.UTF8.GetBytes(TypedText.Decode(File.ReadAllBytes(path)));
        using Stream file = Open();
        (Root, appended) = Markup.Read(path, file);
        string header = (string?)Root.Attribute("header_type") ?? "UInt32";
        HeaderType = header is "UInt32" or "UInt64"
            ? NumberType.Named(header, (string?)Root.Attribute("byte_order") == "BigEndian")!
            : throw InputException.In(path, $"its header_type is \"{header}\", not UInt32 or UInt64. Write the file again.");
    }

    public string Path { get; }

    public XElement Root { get; }

    /// <summary>The type of the lengths before each binary array, in the file's byte order.</summary>
    public NumberType HeaderType { get; }

    public Stream Open() => narrowed is null
        ? new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
        : new MemoryStream(narrowed);

    /// <summary>The arrays in one section of an element, such as the PointData of a piece.</summary>
    public IReadOnlyList<DataArray> Arrays(XElement owner, string section) =>
        [.. owner.Elements(section).Elements("DataArray").Select(array => new DataArray(this, array))];

    public int Count(XElement element, string attribute) =>
        int.TryParse((string?)element.Attribute(attribute), CultureInfo.InvariantCulture, out int count) && count >= 0
            ? count
            : throw InputException.In(
                Path, $"a {element.Name} has no {attribute} from 0 to {int.MaxValue}. Write the file again.");

    public bool IsCompressed() => (string?)Root.Attribute("compressor") switch
    {
        null or "" => false,
        "vtkZLibDataCompressor" => true,
        string other =>
            throw InputException.In(Path, $"it is compressed with {other}. Save it with zlib, or with no compression."),
    };

    public ByteRanges Appended(Stream file, long offset)
    {
        (long, long)[] range = offset >= 0 && offset < file.Length - appended
            ? [(appended + offset, file.Length)]
            : throw new InvalidDataException("its offset lies outside the appended data");
        bool raw = (string?)Root.Element("AppendedData")?.Attribute("encoding") == "raw";
        return raw ? new ByteRanges(file, range) : new Base64Ranges(file, range);
    }

    /// <summary>Holds the file to <see cref="MaxDecompressed"/>. An array counts once, however often it is read.</summary>
    public void CountDecompressed(XElement array, long length)
    {
        if (IsCompressed() && decompressed.TryAdd(array, length) && decompressed.Values.Sum() > MaxDecompressed)
        {
            decompressed.TryRemove(array, out _);
            throw InputException.In(
                Path, $"its arrays decompress past the limit of {MaxDecompressed >> 30} GiB. Save it with no compression.");
        }
    }
}
