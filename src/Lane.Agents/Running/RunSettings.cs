using Lane.Documents;
using Lane.Indexing;

namespace Lane.Agents.Running;

/// <summary>The settings under <c>run</c> that start no command, and so need no trust.</summary>
internal sealed class RunSettings(ConfigDocument file)
{
    public TimeSpan Timeout => Duration("timeout") ?? TimeSpan.FromHours(1);

    public TimeSpan? IdleTimeout => Duration("idle_timeout");

    /// <summary>How long the records of runs are kept.</summary>
    public TimeSpan Keep => Duration("keep") ?? TimeSpan.FromDays(30);

    public int Attempts => file["run", "attempts"].Display is not { } text ? 3 : YamlValue.Of(text).Integer is > 0 and var count ? count : throw Bad("attempts", "3");

    /// <summary>The names of the board's own profiles.</summary>
    public List<string> Profiles => [.. file["profiles"].Pairs.Select(pair => pair.Key)];

    public static RunSettings Of(Snapshot board) => new(ConfigDocument.Parse(board.ReadFile(BoardPaths.Config)));

    private TimeSpan? Duration(string key) => file["run", key].Display is not { } text ? null : Times.ParseDuration(text) is { Ticks: > 0 } span ? span : throw Bad(key, "30m");

    private LaneException Bad(string key, string example) =>
        LaneException.Invalid("bad_setting", $"'{file["run", key].Display}' is not a valid run.{key}.", $"Set it anew, such as: lane config set run.{key} {example}");
}
