using System.Text;
using Lane.Storage;

namespace Lane.Agents.Running;

/// <summary>
/// Reads an agent's output a line at a time: what to show a person, and what it says of how the run went. The four CLIs'
/// events don't collide, so they are understood from any command. Every other line is text.
/// </summary>
/// <param name="show">Hears each line for a person.</param>
internal sealed partial class Transcript(Action<string>? show = null)
{
    private const int LinesKept = 5;

    /// <summary>The exit code by which any command says "try again later": EX_TEMPFAIL.</summary>
    private const int TemporaryFailure = 75;

    private static readonly string[] LimitNotices = ["Claude AI usage limit reached", "You've hit your", "You’ve hit your", "You're out of extra usage"];

    private static readonly string[] LimitWords =
    [
        .. LimitNotices, "usage limit", "rate limit exceeded", "rate limit reached", "rate_limit_error", "quota exceeded", "exceeded your current quota", "exhausted your", "RESOURCE_EXHAUSTED",
        "QuotaError", "429 Too Many Requests", "Credit balance is too low",
    ];

    private readonly List<string> last = [];

    /// <summary>Gemini sends a message in pieces.</summary>
    private readonly StringBuilder pieces = new();

    private bool hasBegun;
    private bool isLimited;
    private bool isOverBudget;
    private string? error;

    /// <summary>Whether a CLI has printed its closing event.</summary>
    public bool HasResult { get; private set; }

    public Usage? Usage { get; private set; }

    /// <summary>In US dollars.</summary>
    public decimal? Cost { get; private set; }

    /// <summary>The CLI's own name for the conversation, by which it can be resumed.</summary>
    public string? Session { get; private set; }

    /// <summary>The agent's last message.</summary>
    public string? Answer { get; private set; }

    /// <summary>The last plan that it wrote, or else its last list of steps.</summary>
    public string? Plan { get => field ?? Steps; private set; }

    /// <summary>When its usage limit ends, if it said.</summary>
    public DateTimeOffset? LimitEnds { get; private set; }

    /// <summary>How many times its permissions refused it a tool.</summary>
    public int Denials { get; private set; }

    /// <summary>The last line with text on it.</summary>
    public string? LastLine => last.LastOrDefault();

    private string? Steps { get; set; }

    /// <summary>The end of a sentence that quotes the last line.</summary>
    public string Quoted => LastLine is { } line ? $": {ChangeRecord.OneLine(line, 200)}" : ".";

    public void Add(string line)
    {
        if (line.AsSpan().Trim() is not ['{', .., '}'] || !Take(LooseJson.Parse(line)))
        {
            Say(line);
        }
    }

    /// <summary>Shows a message that is still in pieces.</summary>
    public void Flush()
    {
        if (pieces.Length > 0)
        {
            var text = pieces.ToString();
            pieces.Clear();
            Message(text);
        }
    }

    /// <summary>How the agent ended. An exit code of 0 is not enough: a CLI that stops at its usage limit may give one.</summary>
    /// <param name="exitCode">Its exit code.</param>
    /// <param name="isCli">Whether it is one of the known CLIs. What any other command prints about limits may be a test's output.</param>
    public Ending Judge(int exitCode, bool isCli = true)
    {
        Flush();
        static bool Mentions(string? text) => LimitWords.Any(words => text?.Contains(words, StringComparison.OrdinalIgnoreCase) == true);
        var isCut = hasBegun && !HasResult;
        var failed = exitCode != 0 || error is not null || isCut;
        var notice = LimitNotices.Any(start => LastLine?.StartsWith(start, StringComparison.Ordinal) == true && LastLine.Contains(" limit", StringComparison.Ordinal)) ? LastLine : null;
        var limit = notice ?? (!failed ? null : Mentions(error) ? error : error is null && (isCli || hasBegun) ? last.FindLast(Mentions) : null);
        if (limit is not null || (failed && isLimited) || exitCode == TemporaryFailure)
        {
            LimitEnds ??= long.TryParse(limit?.Split('|')[^1], out var seconds) ? Instant(seconds) : null;
            return new(RunOutcome.UsageLimit, $"The agent reached its usage limit{((limit ?? error) is { } said ? $": {ChangeRecord.OneLine(said, 200)}" : Quoted)}");
        }

        return isOverBudget ? new(RunOutcome.CostLimit, "The agent spent its share of --max-cost.")
            : error is not null ? new(RunOutcome.Failed, $"The agent reported an error: {ChangeRecord.OneLine(error, 200)}")
            : exitCode != 0 ? new(RunOutcome.Failed, $"The agent exited with {exitCode}{Quoted}")
            : isCut ? new(RunOutcome.Failed, "The agent ended without reporting a result.")
            : Ending.Success;
    }

    private static DateTimeOffset? Instant(long seconds) => seconds is > 1_000_000_000 and < 10_000_000_000 ? DateTimeOffset.FromUnixTimeSeconds(seconds) : null;

    private void Message(string? text)
    {
        if (!string.IsNullOrWhiteSpace(text))
        {
            Say(text);
            Answer = text.Trim();
        }
    }

    private void Say(string text)
    {
        Flush();
        foreach (var line in text.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n'))
        {
            show?.Invoke(line);
            if (!string.IsNullOrWhiteSpace(line))
            {
                last.RemoveRange(0, last.Count < LinesKept ? 0 : 1);
                last.Add(line.Trim());
            }
        }
    }
}
