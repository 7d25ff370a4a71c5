using Lane.Web;

namespace Lane.Cli.Commands;

/// <summary>What a server runs for its clients: commands about the board alone, which touch no file, remote or program of the client's choosing.</summary>
internal static class ServedWords
{
    public const string BodyFile = "--body-file";

    private static readonly string[] Commands =
    [
        "create", "list", "board", "show", "edit", "move", "comment", "close", "pick", "search", "sync", "ready", "claim", "release", "handoff", "context", "batch",
        "next", "rank", "link", "unlink", "defer", "tree", "graph", "roadmap", "view", "propose", "approve", "reject", "workflow", "status", "label",
        "check", "uncheck", "attach", "attachments", "detach", "template", "recur", "merge", "log", "diff", "undo", "completed", "metrics",
        "reopen", "archive", "delete", "conflicts", "resolve", "config", "runs", "watch",
    ];

    private static readonly string[] Options = ["--board", "--personal", "--user", "--commit", "--found-in", "--good", "--bad", "--forget-commit", "--remote", "--mirror", "--join", "--follow", "--raw"];

    /// <summary>An option that takes one of these is refused, so a new one is too.</summary>
    private static readonly string[] Places = ["FILE", "PATH", "DIR", "REF", "URL", "COMMAND"];

    public static LaneException NotServed(string message, string hint = "Run it in a clone, without --server or LANE_SERVER.") => new(ErrorKind.Usage, "not_served", message, hint);

    public static void RequireCommand(string? name)
    {
        if (!Commands.Contains(name))
        {
            throw NotServed($"A server doesn't run 'lane{(name is null ? "" : " " + name)}'.");
        }
    }

    public static void Require(CliContext cli, Caller caller)
    {
        var (line, command) = (cli.Line, cli.Line.Command!);
        RequireCommand(command.Name);
        if (command.Options.Concat(GlobalOptions.All).FirstOrDefault(option => line.Has(option)
            && (Options.Contains(option.Name) || (Places.Contains(option.HelpName) && !(option.Name == BodyFile && caller.SendsFiles)))) is { } refused)
        {
            throw refused.Name is "--output" or "--write-to"
                ? NotServed($"A server writes no file, so it doesn't take {refused.Name}.", "Leave it out, and send the output to the file with >.")
                : NotServed($"A server doesn't take {refused.Name}.");
        }

        var action = command.Arguments is [Argument<string> first, ..] ? line.Get(first) : null;
        if (command.Name is "runs" or "watch" && !caller.IsLocal)
        {
            throw Gate.NotLocal("agents' runs");
        }

        switch (command.Name, action)
        {
            case ("sync", _) or ("runs", "stop") or ("watch", "pause" or "resume" or "queue"):
                cli.Board.RequireWrites();
                break;
            case ("config", not (null or "show" or "get")) or ("template", not (null or "list" or "show")) or ("runs", not (null or "list" or "show" or "log" or "diff")) or ("watch", not "status"):
                throw NotServed($"A server doesn't run 'lane {command.Name}{(action is null ? "" : " " + action)}'.");
        }
    }
}
