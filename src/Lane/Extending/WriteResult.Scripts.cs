namespace Lane;

public sealed partial class WriteResult
{
    /// <summary>What the board wants said after such a change.</summary>
    public IReadOnlyList<Reminder> Reminders { get; internal set; } = [];

    /// <summary>The keys of the board's scripts that were passed over, because this machine's user has not trusted them.</summary>
    public IReadOnlyList<string> UntrustedScripts { get; internal set; } = [];
}
