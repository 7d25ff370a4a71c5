namespace Lane.Tui.Pages;

/// <summary>The workflow: each status with its category, limit, gates and moves.</summary>
internal sealed class StatusesPage(LiveBoard board) : ListPage<CardColumn>(board, "Statuses")
{
    private static readonly string[] Meanings =
        ["Not yet accepted as work", "Accepted and not started", "Being worked on", "Waiting to be checked", "Finished", "Given up", "Put away"];

    protected override string[] Headings => ["STATUS", "CATEGORY", "TASKS", "LIMIT", "REQUIRES", "MOVES TO"];

    protected override Binding[] Actions =>
    [
        new("e enter", "Rename it", With(Rename), "rename"),
        new("n", "Add one after it", With(Add), "add"),
        new("l", "Its limit", With(column => Rule(column, "limit", "l", column.Status.Limit?.ToString() ?? "", "The most tasks it may hold; empty for no limit", null)), "limit"),
        new("c", "Its category", With(ChooseCategory), "category"),
        new("K shift-up", "Put it earlier", With(column => Shift(column.Status.Name, -1)), "earlier"),
        new("J shift-down", "Put it later", With(column => Shift(column.Status.Name, 1)), "later"),
        new("m", "Where its tasks may move", With(column => Rule(column, "to", "m", Moves(column.Status) ?? "", "Statuses, with commas between; empty for any", Items.Select(Identity))), "moves"),
        new("t", "The gates on entering it", With(column => Rule(column, "requires", "t", Commas.Join(column.Status.Requires), "Such as claim, approval or checklist", null)), "gates"),
        new("d delete", "Remove it", With(Remove), "remove"),
    ];

    public override void Refresh() => Show([.. Live.State.Columns.Where(column => Live.State.Config.Workflow.ColumnOf(column.Status.Name) >= 0)]);

    protected override Span[] Cells(CardColumn item) =>
    [
        new(item.Status.Name, TaskStyle.Of(item.Status.Category) | Style.Bold), item.Status.Category.Name(), $"{item.Total,5}",
        new($"{item.Status.Limit,5}", item.Total >= item.Status.Limit ? Style.Red : Style.Plain), Commas.Join(item.Status.Requires), Moves(item.Status) ?? new Span("any", Style.Dim),
    ];

    protected override string Identity(CardColumn item) => item.Status.Name;

    private static string? Moves(Status status) => status.Transitions is not { } moves ? null : moves.Count == 0 ? Documents.Settings.Nowhere : Commas.Join(moves.Select(move => move.Spell()));

    /// <summary>Sets the list of statuses to what becomes of the one that the board has by then.</summary>
    private void Restate(string said, Action<List<(string Name, Category Category)>> change) => Live.Write(new(
        fresh =>
        {
            var statuses = fresh.GetConfig().Workflow.Statuses.Select(status => (status.Name, status.Category)).ToList();
            change(statuses);
            return new ChangeSetting("statuses", string.Join(',', statuses.Select(status => $"{status.Name}:{status.Category.Name()}")));
        },
        _ => said));

    private void Shift(string name, int step) => Restate($"Put {name} {(step < 0 ? "earlier" : "later")}", statuses =>
    {
        if (statuses.FindIndex(status => status.Name == name) is >= 0 and var at && at + step >= 0 && at + step < statuses.Count)
        {
            (statuses[at], statuses[at + step]) = (statuses[at + step], statuses[at]);
        }
    });

    private void ChooseCategory(CardColumn column) => Ui.Dialog = new Chooser<Category>(
        Ui,
        $"What {column.Status.Name} means",
        Enum.GetValues<Category>(),
        category => [new Span($"{category.Name(),-11}", TaskStyle.Of(category)), new Span(Meanings[(int)category], Style.Dim)],
        category => Restate($"{column.Status.Name} is now {category.Name()}", statuses =>
        {
            if (statuses.FindIndex(status => status.Name == column.Status.Name) is >= 0 and var at)
            {
                statuses[at] = (column.Status.Name, category);
            }
        }))
    {
        Start = (int)column.Status.Category,
    };

    private void Rename(CardColumn column) => new Composing(Live).AskLine(
        $"Rename {column.Status.Name}", column.Status.Name, $"rename {column.Status.Name}", "e", name => new(new RenameStatus(column.Status.Name, name), $"Renamed {column.Status.Name} to {name}"));

    private void Add(CardColumn column) => new Composing(Live).AskLine(
        $"New status after {column.Status.Name}", "", "status", "n", name => new(new AddStatus(name) { After = column.Status.Name }, $"Added the status {name}. c says what it means."));

    private void Rule(CardColumn column, string rule, string key, string now, string help, IEnumerable<string>? known)
    {
        var setting = $"workflow.{column.Status.Name}.{rule}";
        new Composing(Live).AskLine(setting, now, $"setting {setting}", key, text => new(new ChangeSetting(setting, text), $"Set {setting}"), known, help);
    }

    private void Remove(CardColumn column)
    {
        var name = column.Status.Name;
        void Go(string? heir) => Live.Write(new(new RemoveStatus(name) { MoveTo = heir }, $"Removed the status {name}"));
        Ui.Dialog = column.Total == 0
            ? new Confirmation(Ui, $"Remove the status {name}?", "remove", () => Go(null))
            : new Chooser<string>(Ui, $"Remove {name}, and move its {Words.Count(column.Total, "task")} to", [.. Items.Select(Identity).Where(other => other != name)], other => [other], Go);
    }
}
