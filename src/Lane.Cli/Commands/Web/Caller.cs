using Lane.Web;

namespace Lane.Cli.Commands;

/// <summary>A client that a server runs one command for: what the command has from it in place of this machine, and what it leaves for it.</summary>
/// <param name="served">The board.</param>
/// <param name="isLocal">Whether the client is on the server's own machine.</param>
/// <param name="call">What <c>lane --server</c> sent. Without it, the client is the web board or a program, and acts as whoever started the server.</param>
internal sealed class Caller(ServedBoard served, bool isLocal, CommandCall? call = null)
{
    public ServedBoard Served => served;

    public bool IsLocal => isLocal;

    public bool SendsFiles => call is not null;

    public Dictionary<string, byte[]> Files { get; } = call?.Files ?? [];

    public string? Task => call?.Task;

    public int? Columns => call?.Columns;

    public bool UsesColor => call is { Columns: not null, UsesColor: true };

    /// <summary>Runs in place of the command, with its words.</summary>
    public Action<CliContext>? Instead { get; init; }

    public StringBuilder Errors { get; } = new();

    public LaneException? Failure { get; set; }

    public string? Commit { get; set; }

    /// <summary>The file that the command stopped for.</summary>
    public (string File, string What)? Needs { get; private set; }

    public BoardOptions BoardOptions(Action<string> onNotice) => served.Options with
    {
        OnNotice = onNotice,
        Actor = call is null ? served.Options.Actor : call.IsNamed ? call.Actor : null,
        DefaultActor = call is { IsNamed: false } ? new Actor(call.Actor.Trim(), IsDefault: true, () => Ids.Derive(call.Place ?? "")) : null,
    };

    public void Run(CliContext cli)
    {
        ServedWords.Require(cli, this);
        (Instead ?? cli.Line.Command!.Run)(cli);
    }

    /// <summary>One of the client's files, and never one of this machine's. Every command reads its files before it changes anything, so it can start again.</summary>
    public Stream Open(string name, string what)
    {
        if (Files.TryGetValue(name, out var content))
        {
            return new MemoryStream(content, writable: false);
        }

        Needs = (name, what);
        throw ServedWords.NotServed("A request can't name a file.", "Put the content in the request.");
    }
}
