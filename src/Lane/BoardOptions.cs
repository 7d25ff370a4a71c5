namespace Lane;

/// <summary>How a <see cref="Board"/> behaves for as long as it is open.</summary>
public sealed record BoardOptions
{
    /// <summary>Which of the repository's boards, in any letter case. Null or <c>default</c> means the one without a name.</summary>
    public string? Board { get; init; }

    /// <summary>Who is acting. Null means git's user name, or else the login; claims are then bound to the worktree.</summary>
    public string? Actor { get; init; }

    /// <summary>The source of the time.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Whether git may ask for a password at the terminal.</summary>
    public bool AllowPrompts { get; init; }

    /// <summary>Hears what reads have to say beside their answer, such as that a task is unreadable or the last fetch long past, and what scripts print.</summary>
    public Action<string>? OnNotice { get; init; }

    /// <summary>Ends any wait for a lock, for git or for the network.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether the repository is the one that lane keeps for the user's personal boards.</summary>
    internal bool IsPersonal { get; init; }

    /// <summary>Whether the board is open for one command, so that a board of files need not be looked over again for each of its first calls.</summary>
    internal bool IsBrief { get; init; }

    /// <summary>Whether a read says that the last fetch is long past.</summary>
    internal bool WarnsIfStale { get; init; } = true;

    /// <summary>Who acts if no one is named, where that is not this machine's user: a server's client.</summary>
    internal Actor? DefaultActor { get; init; }

    /// <summary>Whether every operation is refused.</summary>
    internal bool RefusesWrites { get; init; }

    /// <summary>Shared by the boards that a server opens, so that their writes are stored and published together.</summary>
    internal WriteQueue? Queue { get; init; }

    /// <summary>Lets a test stand between the board and its remote.</summary>
    internal Func<IRemote, IRemote> WrapRemote { get; init; } = remote => remote;

    internal Action<TimeSpan> Sleep { get; init; } = Thread.Sleep;
}
