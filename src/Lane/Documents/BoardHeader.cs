namespace Lane.Documents;

/// <summary><c>board.yml</c>: the board's identity and the facts that sync keeps. Users don't edit it.</summary>
internal sealed class BoardHeader
{
    public const int CurrentFormat = 1;
    public const string DefaultRef = "refs/lane/board";

    private static readonly string[] Order = ["format", "id", "board", "epoch", "ref", "shared", "destroyed", "moved", "last_number"];

    private BoardHeader(YamlFields fields) => Fields = fields;

    public YamlFields Fields { get; }

    public int Format => Fields["format"].Integer ?? 0;

    public string Id
    {
        get => Fields["id"].Text ?? "";
        set => Fields["id"] = YamlValue.Of(value);
    }

    /// <summary>Which of the repository's boards it is, or null for the default one. On a branch, nothing else tells.</summary>
    public string? Name
    {
        get => Fields["board"].Text;
        set => Fields["board"] = YamlValue.Of(value);
    }

    /// <summary>Raised when the board is destroyed or begins again. Clones follow a higher epoch and never merge across one.</summary>
    public int Epoch
    {
        get => Fields["epoch"].Integer ?? 0;
        set => Fields["epoch"] = YamlValue.Of(value);
    }

    /// <summary>The board's ref on the remote. <see cref="DefaultRef"/> stands for the usual place, which for a named board is its own.</summary>
    public string Ref
    {
        get => Fields["ref"].Text ?? DefaultRef;
        set => Fields["ref"] = YamlValue.Of(BoardRefs.NameAt(value) is null ? value : null);
    }

    public bool IsOnBranch => Ref.StartsWith("refs/heads/", StringComparison.Ordinal);

    /// <summary>Whether the board has been published, so that only its remote may give numbers and claims.</summary>
    public bool IsShared
    {
        get => Fields["shared"].IsTrue;
        set => Fields["shared"] = YamlValue.Flag(value);
    }

    public bool IsDestroyed
    {
        get => Fields["destroyed"].IsTrue;
        set => Fields["destroyed"] = YamlValue.Flag(value);
    }

    /// <summary>Whether it was destroyed only to go on as a board of files.</summary>
    public bool HasMoved
    {
        get => Fields["moved"].IsTrue;
        set => Fields["moved"] = YamlValue.Flag(value);
    }

    /// <summary>The highest number ever given.</summary>
    public int LastNumber
    {
        get => Fields["last_number"].Integer ?? 0;
        set => Fields["last_number"] = YamlValue.Of(value);
    }

    public static BoardHeader New()
    {
        var header = new BoardHeader(new YamlFields(Order)) { Id = Ids.NewLong(), Epoch = 0, LastNumber = 0 };
        header.Fields["format"] = YamlValue.Of(CurrentFormat);
        return header;
    }

    /// <summary>Reads a header, or returns null if the file is missing or is not one.</summary>
    public static BoardHeader? TryParse(byte[]? content)
    {
        try
        {
            return content is not null && new BoardHeader(YamlFields.Parse(TextDecoder.Decode(content), Order)) is { Format: > 0, Id.Length: > 0 } header ? header : null;
        }
        catch (DocumentException)
        {
            return null;
        }
    }

    public void RequireWritable(string whose = "This board")
    {
        if (Format > CurrentFormat)
        {
            throw new LaneException(
                ErrorKind.Failed, "newer_format", $"{whose} has format {Format}, and this lane writes only format {CurrentFormat}.", "Upgrade lane. Reading still works.");
        }
    }

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(Fields.ToString());
}
