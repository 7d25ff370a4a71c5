namespace Lane;

public sealed partial class Board
{
    /// <summary>What has happened, oldest first.</summary>
    /// <param name="query">Which entries.</param>
    public IReadOnlyList<LogEntry> Log(LogQuery? query = null) => Read((query ?? new()).Run, needsSettings: false);
}
