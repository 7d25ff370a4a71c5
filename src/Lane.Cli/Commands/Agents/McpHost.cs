using Lane.Agents.Mcp;
using Lane.Agents.Setup;

namespace Lane.Cli.Commands;

/// <summary>Runs the server's tools as commands in this process, with what they print captured.</summary>
internal sealed class McpHost(CliContext cli, string? name) : ICommandHost, IDisposable
{
    private const string ActorVariable = "LANE_AGENT";

    /// <summary>A remote that is out of reach can cost each read the whole of <c>sync.timeout</c>, so a slow failure is not repeated at once.</summary>
    private const int PatienceFactor = 4;

    private readonly string directory = cli.Directory == ServerList.CursorsProject ? "." : cli.Directory;
    private SessionName? session;
    private (long Until, string Notice)? failure;

    private bool IsOffline => cli.Line.Has(WriteFlags.Offline);

    public IReadOnlyList<string> Prepare(string? client, bool isRead, CancellationToken cancel)
    {
        var notices = new List<string>();
        var options = cli.BoardOptions with { OnNotice = notices.Add, WarnsIfStale = false, Cancellation = cancel };
        try
        {
            using var board = cli.IsPersonal ? Board.OpenPersonal(options) : Board.Open(directory, options);
            var isShared = board.GetSyncState() != SyncState.Local;

            // By the variable, since --claim would also claim each task that is created or edited.
            Environment.SetEnvironmentVariable(ActorVariable, name ?? options.Actor ?? (session ??= new SessionName(board.Home, client)).Name);
            if (isRead && isShared && !IsOffline)
            {
                notices.AddRange(Fetch(board));
            }
        }
        catch (LaneException error) when (error.Code == "no_repository")
        {
            throw new LaneException(error.Kind, error.Code, error.Message, "Start the agent in the project's folder, or add -C DIR to the server's arguments.", error);
        }

        return notices;
    }

    public CommandResult Run(BoardTool tool, IReadOnlyList<string> words, CancellationToken cancel) => Capture(output => Program.Execute(
        [
            tool.Name, "--json", "-C", directory, .. cli.IsPersonal ? ["--personal"] : Array.Empty<string>(), .. cli.Line.Get(GlobalOptions.Board) is { } board ? ["--board", board] : Array.Empty<string>(),
            .. IsOffline && !tool.IsRead ? ["--offline"] : Array.Empty<string>(), .. words,
        ],
        output,
        cancel));

    public CommandResult Fail(LaneException error) => Capture(output =>
    {
        output.Error(error);
        return Program.ExitCode(error);
    });

    public void Dispose() => session?.Dispose();

    private static CommandResult Capture(Func<Output, int> command)
    {
        using var printed = new MemoryStream();
        var notices = new List<string>();
        var code = command(new Output { IsJson = true, Capture = printed, OnNotice = notices.Add });
        return new CommandResult(Encoding.UTF8.GetString(printed.GetBuffer(), 0, (int)printed.Length).TrimEnd('\n'), code != 0, notices);
    }

    private IReadOnlyList<string> Fetch(Board board)
    {
        var start = Environment.TickCount64;
        if (failure is var (until, known) && start < until)
        {
            return [known];
        }

        try
        {
            return board.Sync(new SyncOptions { Direction = SyncDirection.Pull }).Notices;
        }
        catch (LaneException error)
        {
            var (now, notice) = (Environment.TickCount64, $"This is the board as this clone last saw it, and others may have changed it. {error.Message}");
            failure = now - start > 1_000 ? (now + (PatienceFactor * (now - start)), notice) : null;
            return [notice];
        }
    }
}
