using Lane.Outbox;

namespace Lane;

public sealed partial class Board
{
    /// <summary>The changes that were made where this board couldn't be written.</summary>
    internal OutboxDesk Outbox => Home is Clone clone && keeper is RefsKeeper refs
        ? new(this, clone, refs)
        : throw LaneException.Usage("A board of files has no outbox.", "It needs none: commit its folder with your work.");

    /// <summary>Where this worktree's own notes go while it writes to an outbox because git's folder is read-only. Otherwise null.</summary>
    internal string? SandboxNotes => keeper is RefsKeeper { Outbox: { Reason: not null, IsReadOnly: true } }
        ? Path.Combine(PrivateTemp.Folder(), $"notes-{Ids.Derive(Posix.RealPath(Home.Repository!.GitDirectory))}")
        : null;
}
