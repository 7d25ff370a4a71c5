namespace Lane.Cli.Parsing;

/// <summary>How a write that takes many tasks is told which: by their names, or by a query.</summary>
/// <param name="takesCurrent">Whether naming none means the current task.</param>
internal sealed class TaskChoice(bool takesCurrent = false)
{
    public const string Missing = "IDS or --where QUERY";

    public Argument<string[]> Names { get; } = takesCurrent ? CurrentChoice.Tasks() : Define.Words("IDS", "The tasks, such as 42 or 1,2,3", required: false);

    public Option<string> Where { get; } = Define.Value("--where", "QUERY", "Every task that matches, as one change (see: lane help query)");

    public IReadOnlyList<Symbol> All => [Names, Where];

    /// <summary>The query, if one was given. An empty one, as an unset variable makes, would mean the whole board.</summary>
    public TaskQuery? Query(CommandLine line) => line.Get(Where) is not { } text ? null
        : string.IsNullOrWhiteSpace(text) ? throw LaneException.Usage("The query after --where is empty.", "To choose every task that is not closed, give: --where is:open")
        : new TaskQuery { Text = text };

    public List<string> Tasks(CliContext cli) => cli.Line.List(Names) is { Count: > 0 } named ? named
        : cli.Line.Has(Where) ? []
        : takesCurrent ? cli.TasksOrCurrent(Names, Missing)
        : [Picker.Choose(cli, Missing)];
}
