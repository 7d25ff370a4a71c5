namespace Lane.Web;

/// <summary>A command line for a server to run, with all that it would otherwise learn from the client's machine.</summary>
/// <param name="Arguments">The words after <c>lane</c>.</param>
/// <param name="Actor">Who acts.</param>
internal sealed record CommandCall(IReadOnlyList<string> Arguments, string Actor)
{
    public const string Path = "/api/cli";

    /// <summary>Room for the largest attachment in base 64.</summary>
    public const int MostBytes = 72 << 20;

    /// <summary>Whether the actor's name was chosen, rather than the user's own.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Stands for the client's worktree, to which a claim under the user's own name is bound.</summary>
    public string? Place { get; init; }

    public string? Task { get; init; }

    /// <summary>The width of the terminal, if the output goes to one.</summary>
    public int? Columns { get; init; }

    public bool UsesColor { get; init; }

    /// <summary>The client's files, by the names that were typed. <c>-</c> is its standard input.</summary>
    public Dictionary<string, byte[]> Files { get; init; } = [];

    public static CommandCall Read(byte[] body) => Json.Read(body, json => new CommandCall(json.Find("args")?.Texts() ?? throw Json.Mistake("The request has no \"args\"."), json.Required("actor"))
    {
        IsNamed = json.Find("named")?.GetBoolean() ?? false,
        Place = json.Find("place")?.GetString(),
        Task = json.Find("task")?.GetString(),
        Columns = json.Find("columns")?.GetInt32(),
        UsesColor = json.Find("color")?.GetBoolean() ?? false,
        Files = json.Find("files")?.EnumerateObject().ToDictionary(file => file.Name, file => file.Value.GetBytesFromBase64()) ?? [],
    });

    public byte[] ToJson() => Json.Object(json =>
    {
        json.WriteTexts("args", Arguments);
        json.WriteString("actor", Actor);
        json.WriteBoolean("named", IsNamed);
        json.WriteIfAny("place", Place);
        json.WriteIfAny("task", Task);
        if (Columns is { } columns)
        {
            json.WriteNumber("columns", columns);
            json.WriteBoolean("color", UsesColor);
        }

        json.WriteStartObject("files");
        foreach (var (name, content) in Files)
        {
            json.WriteBase64String(name, content);
        }

        json.WriteEndObject();
    });
}

/// <summary>How a <see cref="CommandCall"/> ended.</summary>
internal sealed record CommandAnswer(int ExitCode, byte[] Output, string Errors)
{
    /// <summary>A file that the command must be sent before it does anything, and what it is to the command.</summary>
    public (string File, string What)? Needs { get; init; }

    public static CommandAnswer Read(byte[] body) => Json.Read(body, json => new CommandAnswer(
        json.Find("exit_code")?.GetInt32() ?? throw Json.Mistake("The answer has no exit code."), json.Find("stdout")?.GetBytesFromBase64() ?? [], json.Required("stderr"))
    {
        Needs = json.Find("needs") is { } needs ? (needs.Required("file"), needs.Required("what")) : null,
    });

    public byte[] ToJson() => Json.Object(json =>
    {
        json.WriteNumber("exit_code", ExitCode);
        json.WriteBase64String("stdout", Output);
        json.WriteString("stderr", Errors);
        if (Needs is var (file, what))
        {
            json.WriteStartObject("needs");
            json.WriteString("file", file);
            json.WriteString("what", what);
            json.WriteEndObject();
        }
    });
}
