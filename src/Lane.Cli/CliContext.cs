using Lane.Cli.Commands;
using Lane.Documents;

namespace Lane.Cli;

/// <summary>What a running command has to work with: its arguments, its output, and the board, opened on first use.</summary>
internal sealed class CliContext(CommandLine line, Output output) : IDisposable
{
    private Board? board;

    public CommandLine Line => line;

    public Output Output => output;

    /// <summary>The client that a server runs the command for. Files, input and the actor are then the client's.</summary>
    public Caller? Caller => output.Caller;

    public int ExitCode { get; set; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>The folder that paths are relative to.</summary>
    public string Directory => line.Get(GlobalOptions.Directory) is { Length: > 0 } chosen ? chosen : ".";

    /// <summary>Where the repository is looked for. Inside a git hook, <c>GIT_DIR</c> names it.</summary>
    public string Repository => line.Get(GlobalOptions.Directory) is null && Environment.GetEnvironmentVariable("GIT_DIR") is { Length: > 0 } named && System.IO.Directory.Exists(named)
        ? named
        : Directory;

    public BoardOptions BoardOptions => Caller?.BoardOptions(output.Notice) ?? new()
    {
        Board = line.Get(GlobalOptions.Board) ?? (line.Has(GlobalOptions.Personal) || Environment.GetEnvironmentVariable("LANE_BOARD") is not { Length: > 0 } named ? null : named),
        Actor = Environment.GetEnvironmentVariable("LANE_AGENT") is var agent && string.IsNullOrWhiteSpace(agent) ? null : agent,
        AllowPrompts = StandardStream.Input.IsTerminal && StandardStream.Error.IsTerminal,
        OnNotice = output.Notice,
        Cancellation = Cancellation,
        IsBrief = true,
    };

    /// <summary>Scripts and plugins are given <c>LANE_PERSONAL</c>, so that their own calls reach the same board.</summary>
    public bool IsPersonal => Caller is not null ? Board.Home.Options.IsPersonal
        : line.Has(GlobalOptions.Personal) || (!line.Has(GlobalOptions.Directory) && Environment.GetEnvironmentVariable("LANE_PERSONAL") is "1");

    public Board Board => board ??= Caller?.Served.Open(BoardOptions) ?? Open(BoardOptions);

    /// <summary>Whether the command wanted the default board of a repository that has no lane board of any name.</summary>
    public bool HasNoBoardAtAll => Caller is null && board is { Home: Sync.Clone { Name: null } clone } && Storage.BoardRefs.NamesIn(clone.Repository).Count == 0;

    public WriteOptions WriteOptions => new()
    {
        Actor = line.Get(WriteFlags.Claim) is { } name && string.IsNullOrWhiteSpace(name)
            ? throw LaneException.Usage("The name after --claim is empty.", "If it comes from a variable, set that first: NAME=$(lane agentname)")
            : line.Get(WriteFlags.Claim),
        DryRun = line.Has(WriteFlags.DryRun),
        Force = line.Has(WriteFlags.Force),
        Offline = line.Has(WriteFlags.Offline),
    };

    /// <summary>Whether <c>--claim NAME</c> was given, which on some commands also takes the claim.</summary>
    public bool NamesClaimant => line.Get(WriteFlags.Claim) is not null;

    public TaskFields Fields => field ??= new TaskFields(line.List(GlobalOptions.Fields), () => Board);

    public Board Open(BoardOptions options) => IsPersonal ? Board.OpenPersonal(options) : Board.Open(Repository, options);

    public WriteResult Apply(Operation operation)
    {
        // A mistake in how to print must not come to light after the change is made.
        _ = Fields;
        var result = Board.Apply(operation, WriteOptions);
        Caller?.Commit = result.Changed ? result.Commit : null;
        return result;
    }

    /// <summary>Refuses a destructive command that lacks <c>--yes</c>. A dry run needs none.</summary>
    public void RequireYes(string consequence)
    {
        if (!line.Has(WriteFlags.Yes) && !line.Has(WriteFlags.DryRun))
        {
            throw LaneException.Usage(consequence, "If that is what you want, add --yes.");
        }
    }

    /// <summary>Standard input, which must not be a person who would be left waiting.</summary>
    public Stream Input(string what) => Caller is { } caller ? caller.Open("-", what)
        : StandardStream.Input.IsTerminal
        ? throw LaneException.Usage($"lane {line.Command!.Name} reads {what} from standard input.", $"For example: {line.Command.Examples[^1]}")
        : StandardStream.Input;

    public bool HasFile(string name) => Caller?.Files.ContainsKey(name) ?? File.Exists(Path.Combine(Directory, name));

    /// <summary>The bytes of a file, or of standard input for <c>-</c>.</summary>
    public ArraySegment<byte> ReadFile(string name, int limit, string what)
    {
        if (Caller is { } caller)
        {
            return LargeInput.ReadAll(caller.Open(name, what), limit, what);
        }

        var path = Path.Combine(Directory, name);
        if (name != "-" && !File.Exists(path))
        {
            throw LaneException.NotFound("no_file", System.IO.Directory.Exists(path) ? $"'{name}' is a folder, not a file." : $"There is no file '{name}'.", "Check the path, or give - to read standard input.");
        }

        using Stream input = name == "-" ? StandardStream.Input : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return LargeInput.ReadAll(input, limit, what);
    }

    /// <summary>A file's text, in whatever encoding it was saved. Wide encodings take up to four bytes a character.</summary>
    public string ReadText(string name, string what)
    {
        try
        {
            var content = ReadFile(name, 4 * (Limits.TextBytes + 1), what);
            if (InputEncoding.Check(content, what) is { } notice)
            {
                output.Notice(notice);
            }

            return TextDecoder.Decode(content);
        }
        catch (LaneException error) when (error.Code == "too_large")
        {
            throw Limits.TextTooLarge(what);
        }
    }

    public void Dispose() => board?.Dispose();
}
