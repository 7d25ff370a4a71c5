using System.Text.Encodings.Web;
using System.Text.Json;
using Lane.Agents;

namespace Lane.Cli.Views;

/// <summary>The board summed up for an agent, within a budget. Long texts are cut first, and then the sections share what is left in turn.</summary>
internal sealed class ContextView
{
    public const int MostListed = 10;
    public const int TextBytes = 8_000;
    public const int JsonBytes = 16_000;

    private const int InstructionBytes = 3_000;
    private const int ParagraphBytes = 500;
    private const int NameBytes = 100;
    private const int TitleBytes = 120;
    private const int LineBytes = 280;
    private const int StatusBytes = 1_500;

    private readonly CliContext cli;
    private readonly BoardConfig config;
    private readonly IReadOnlyDictionary<string, int> counts;
    private readonly string actorName;
    private readonly List<Section> sections;

    public ContextView(CliContext cli)
    {
        var (board, today) = (cli.Board, DateOnly.FromDateTime(DateTime.Now));
        (this.cli, config, counts) = (cli, board.GetConfig(), board.CountByStatus());
        var (open, ready, actor) = (board.List(new TaskQuery { SortBy = ["pick"] }).Tasks, board.Ready(new TaskQuery { Limit = MostListed }), board.Home.ActorFor(cli.WriteOptions));
        bool IsMine(TaskItem task) => task.ClaimedBy is not null && actor.Holds(task.Claim!);
        Section Where(string key, string title, Func<TaskItem, bool> matches) => new(key, title, [.. open.Where(matches).Take(MostListed)], open.Count(matches));
        actorName = actor.Name;
        sections =
        [
            Where("claimed", $"Claimed by {Short(actor.Name, NameBytes)}", IsMine),
            Where("active", "Under way", task => task.Category == Category.Active && !IsMine(task)),
            Where("review", "In review", task => task.Category == Category.Review && !IsMine(task)),
            Where("awaiting", "Awaiting a person", task => task.AwaitsPerson && task.Category != Category.Review),
            new("ready", "Ready, in pick order", ready.Tasks, ready.Total),
            Where("blocked", "Blocked", task => task.IsBlocked),
            Where("overdue", "Overdue", task => task.IsOverdue(today)),
        ];
    }

    public (string Key, object? Value)[] Json()
    {
        static string? Cut(string? text, int budget) => text is null ? null : TextBudget.Shorten(text, budget, Size);
        var room = StatusBytes;
        var statuses = config.Workflow.Statuses.Select(status => new JsonObject(("name", status.Name), ("category", status.Category.Name()), ("count", counts.GetValueOrDefault(status.Name))))
            .TakeWhile(status => (room -= Size(status)) >= 0).ToList();
        (string Key, object? Value)[] texts =
        [
            ("name", Cut(config.Name, ParagraphBytes)), ("description", Cut(config.Description, ParagraphBytes)), ("instructions", Cut(config.Instructions, InstructionBytes)), ("health", Cut(config.Health, NameBytes)),
        ];
        var isCut = statuses.Count < config.Workflow.Statuses.Count || !texts.Select(text => text.Value).SequenceEqual([config.Name, config.Description, config.Instructions, config.Health]);
        (string, object?)[] Members(List<List<object>> shown) =>
        [
            .. texts, ("actor", actorName), ("statuses", statuses), ("truncated", isCut),
            .. sections.Select((section, i) => (section.Key, (object?)new JsonObject(("tasks", shown[i]), ("total", section.Total)))),
        ];
        return Members(Share(section => ListView.Json(cli, section.Tasks), Size, JsonBytes - 1 - Size(new JsonObject(Members(Nothing<object>())))));
    }

    public string Markdown()
    {
        static string Line(TaskItem task) => Short(
            $"- {task.Name} [{task.Priority}] {Short(task.Title, TitleBytes)} {ListView.Extras(task)}{(task.BlockReason is { } why ? $": {why}" : "")}".TrimEnd(), LineBytes);

        // A heading grows as its section fills.
        var room = TextBytes - Encoding.UTF8.GetByteCount(Markdown(Nothing<string>())) - (4 * sections.Count);
        return Markdown(Share(section => section.Tasks.Select(Line), Encoding.UTF8.GetByteCount, room));
    }

    private static string Short(string text, int budget) => TextBudget.Shorten(SafeText.Line(text), budget);

    private static int Size(object value)
    {
        using var json = new Utf8JsonWriter(Stream.Null, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true });
        json.Write("", value);
        return (int)(json.BytesCommitted + json.BytesPending) - "\"\":".Length;
    }

    private static string Lines(string text) => string.Join('\n', text.Trim().ReplaceLineEndings("\n").Split('\n').Select(SafeText.Line));

    private string Markdown(List<List<string>> shown)
    {
        var columns = config.Workflow.Statuses.Where(status => counts.ContainsKey(status.Name)).Select(status => $"{counts[status.Name]} {status.Name}");
        List<string> paragraphs =
        [
            Short($"## Board: {config.Name}{(config.Health is null ? "" : $" ({config.Health})")}", LineBytes),
            .. Setting("description", config.Description, ParagraphBytes),
            counts.Count == 0 ? "No tasks yet." : Short(string.Join(", ", columns), ParagraphBytes),
            .. config.Instructions is null ? [] : new[] { "### Instructions" },
            .. Setting("instructions", config.Instructions, InstructionBytes),
        ];
        foreach (var (section, lines) in sections.Zip(shown).Where(pair => pair.First.Total > 0))
        {
            paragraphs.AddRange([$"### {section.Title} ({(section.Total > lines.Count ? $"{lines.Count} of " : "")}{section.Total})", string.Join('\n', lines)]);
        }

        var finish = config.AgentsMayNot.Contains(AgentAction.Close) ? "" : " or `lane close ID`";
        var rules = config.AgentsMayNot.Count > 0 || config.Workflow.Statuses.Any(status => status.Transitions is not null || status.Limit is not null || status.Requires.Count > 0)
            ? $" This board has rules: see `lane workflow`.{(config.AgentsMayNot.Contains(AgentAction.Create) ? " Suggest new work with `lane propose TITLE`." : "")}"
            : "";
        paragraphs.Add(cli.Output.Advice($"Take work with `lane pick --move STATUS`, read it with `lane show ID`, and finish with `lane handoff ID --note TEXT`{finish}.{rules}"));
        return string.Join("\n\n", paragraphs);
    }

    private string[] Setting(string key, string? text, int budget) => text is null ? []
        : Lines(text) is var whole && TextBudget.Shorten(whole, budget) is var start && start == whole ? [whole]
        : [start, cli.Output.Advice($"That was cut short. Read it all with `lane config get {key}`.")];

    private List<List<T>> Nothing<T>() => sections.ConvertAll(_ => new List<T>());

    /// <summary>Gives each section its next task in turn. One whose next task doesn't fit gets no more, so its order holds.</summary>
    private List<List<T>> Share<T>(Func<Section, IEnumerable<T>> entries, Func<T, int> size, int room)
    {
        var (all, shown) = (sections.ConvertAll(section => entries(section).ToList()), Nothing<T>());
        for (var round = 0; round < MostListed; round++)
        {
            for (var i = 0; i < all.Count; i++)
            {
                if (shown[i].Count == round && round < all[i].Count && size(all[i][round]) + 1 is var cost && cost <= room)
                {
                    shown[i].Add(all[i][round]);
                    room -= cost;
                }
            }
        }

        return shown;
    }

    private sealed record Section(string Key, string Title, IReadOnlyList<TaskItem> Tasks, int Total);
}
