namespace Lane;

/// <summary>How a <see cref="Board"/> behaves for as long as it is open.</summary>
public sealed record BoardOptions
{
    /// <summary>Who is acting. Null means git's user name, or else the login; claims are then bound to the worktree.</summary>
    public string? Actor { get; init; }

    /// <summary>The source of the time.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Whether git may ask for a password at the terminal.</summary>
    public bool AllowPrompts { get; init; }

    /// <summary>Hears what reads have to say beside their answer, such as that a task is unreadable or the last fetch long past.</summary>
    public Action<string>? OnNotice { get; init; }

    /// <summary>Ends any wait for a lock, for git or for the network.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Lets a test stand between the board and its remote.</summary>
    internal Func<IRemote, IRemote> WrapRemote { get; init; } = remote => remote;

    internal Action<TimeSpan> Sleep { get; init; } = Thread.Sleep;
}

/// <summary>How to start a board.</summary>
public sealed record InitOptions
{
    /// <summary>The board's name. By default it is the name of the repository's folder.</summary>
    public string? Name { get; init; }

    /// <summary>The statuses in order, each as <c>name</c> or <c>name:category</c>. Empty means the usual ones.</summary>
    public IReadOnlyList<string> Statuses { get; init; } = [];

    /// <summary>The board's ref on the remote, such as <c>refs/heads/lane</c> for a host that accepts only branches.</summary>
    public string? Ref { get; init; }
}
