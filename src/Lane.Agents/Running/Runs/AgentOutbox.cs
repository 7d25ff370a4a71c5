using Lane.Outbox;
using Lane.Sync;

namespace Lane.Agents.Running;

/// <summary>What an agent wrote to its outbox, since its sandbox kept it from the board.</summary>
internal static class AgentOutbox
{
    /// <summary>Applies it and removes its files, so that it is on the board before the run is judged, and is not committed as work.</summary>
    public static void Collect(Board board, LiveRun run)
    {
        if (board.Home is not Clone || run.Record.Actor is not { } actor || !Directory.Exists(Path.Combine(run.Record.Directory, OutboxFolder.Name)))
        {
            return;
        }

        // A runner that is in a sandbox itself shares the outbox, and can apply nothing.
        using var there = Board.Open(run.Record.Directory, board.Home.Options);
        foreach (var item in there.Home is Clone && there.Outbox.Reason is null ? there.Outbox.Collect(actor) : [])
        {
            run.Note(item.Problem is { } problem ? $"outbox: refused {item.Entry?.Summary}: {problem.Message}" : $"outbox: applied {item.Entry?.Summary}");
        }
    }
}
