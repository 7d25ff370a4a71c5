using Lane.Documents;

namespace Lane.Tui.Pages;

/// <summary>Asks for the new value of one field of some tasks.</summary>
internal sealed class FieldEditor(LiveBoard board)
{
    private const string DateHelp = "Such as 2027-03-31, friday or +3d; empty for none";

    private readonly Ui ui = board.Ui;
    private readonly Composing composing = new(board);

    private BoardConfig Config => board.State.Config;

    public void Title(TaskItem task) => Ask([task], "title", "e", task.Title, title => new() { Title = title });

    /// <summary>Only what was added or taken away is written, so a label that someone else gives meanwhile stays.</summary>
    public void Labels(IReadOnlyList<TaskItem> tasks)
    {
        var shared = Commas.Split(tasks.Select(task => task.Labels.AsEnumerable()).Aggregate((some, others) => some.Intersect(others, Names.Comparer).ToList()));
        Ask(
            tasks,
            "labels",
            "t",
            Open(shared),
            text => new() { AddLabels = [.. Commas.Split(text).Except(shared, Names.Comparer)], RemoveLabels = [.. shared.Except(Commas.Split(text), Names.Comparer)] },
            board.State.Labels,
            "With commas between");
    }

    public void Assignees(IReadOnlyList<TaskItem> tasks) =>
        Ask(tasks, "assignees", "a", Shared(tasks, task => Open(task.Assignees)), text => new() { Assignees = Commas.Split(text) }, board.State.People, "With commas between");

    public void Priority(IReadOnlyList<TaskItem> tasks) => Pick(tasks, "priority", [.. Config.Priorities.Reverse()], tasks[0].Priority, priority => new() { Priority = priority });

    /// <summary>Offers the fields that have no key of their own.</summary>
    public void Choose(IReadOnlyList<TaskItem> tasks)
    {
        static When? Day(string text) => text == "" ? null : When.Parse(text, Times.Now(TimeProvider.System), direction: 1);
        string NameOf(string? id) => board.State.All.FirstOrDefault(task => task.Id == id)?.Name ?? id ?? "";
        (string Name, string Value, Action Edit) Typed(string name, Func<TaskItem, string?> read, Func<string, TaskChanges> changes, string help, IEnumerable<string>? known = null) =>
            (name, Shared(tasks, read), () => Ask(tasks, name, "f", Shared(tasks, read), changes, known, help));
        List<(string Name, string Value, Action Edit)> choices =
        [
            Typed("due date", task => task.Due is { } due ? Times.Show(due) : "", text => new() { Due = Day(text)?.LastDay, ClearDue = text == "" }, DateHelp),
            Typed("type", task => task.Type, text => new() { Type = text }, "", board.State.Types),
            ("class", Shared(tasks, task => task.Class), () => Pick(tasks, "class", Config.Classes, tasks[0].Class, name => new() { Class = name })),
            Typed("dependencies", task => Commas.Join(task.DependsOn.Select(NameOf)), text => new() { DependsOn = Commas.Split(text) }, "Tasks' numbers, with commas between"),
            Typed("parent", task => NameOf(task.Parent), text => new() { Parent = text }, "A task's number"),
            Typed("milestone", task => NameOf(task.Milestone), text => new() { Milestone = text }, "A task's number"),
            Typed("estimate", task => task.Estimate?.ToString(), text => new() { Estimate = text }, "Points, or a time such as 1h30m"),
            Typed("spent", task => task.Spent?.ToString(), text => new() { Spent = text }, "Points, or a time; +30m adds"),
            Typed("deferral", task => task.IsDeferred ? TaskStyle.Local(task.DeferredUntil!.Value) : "", text => new() { DeferUntil = Day(text)?.Start, ClearDeferral = text == "" }, DateHelp),
            .. Config.Fields.Select(known => known.Name).Union(tasks[0].Fields.Keys, Names.Comparer).Select(name => Typed(
                name,
                task => task.Fields.TryGetValue(name, out var value) ? Commas.Join(CustomFields.Texts(value)) : "",
                text => new() { Fields = new Dictionary<string, string> { [name] = text } },
                "",
                Config.FindField(name)?.Values is [_, ..] values ? values : null)),
        ];
        ui.Dialog = new Chooser<(string Name, string Value, Action Edit)>(
            ui, $"Change {tasks.Named()}", choices, choice => [.. Layout.Fit([choice.Name], 14), .. Layout.Cut([new Span(choice.Value, Style.Dim)], 30)], choice => choice.Edit());
    }

    /// <summary>A list, ready for one more item.</summary>
    private static string Open(IEnumerable<string> items) => string.Concat(items.Select(item => item + ", "));

    private static string Shared(IReadOnlyList<TaskItem> tasks, Func<TaskItem, string?> read) => tasks.Select(read).Distinct().ToList() is [{ } value] ? value : "";

    private static Change Edit(IReadOnlyList<TaskItem> tasks, string name, TaskChanges changes) => new(new EditTasks(tasks.Ids(), changes), $"Set the {name} of {tasks.Named()}");

    private void Ask(IReadOnlyList<TaskItem> tasks, string name, string key, string initial, Func<string, TaskChanges> changes, IEnumerable<string>? known = null, string help = "") =>
        composing.AskLine($"{char.ToUpperInvariant(name[0])}{name[1..]} of {tasks.Named()}", initial, tasks.Purpose(name), key, text => Edit(tasks, name, changes(text)), known, help);

    private void Pick(IReadOnlyList<TaskItem> tasks, string name, IReadOnlyList<string> values, string now, Func<string, TaskChanges> changes) =>
        ui.Dialog = new Chooser<string>(ui, $"The {name} of {tasks.Named()}", values, value => [value], value => board.Write(Edit(tasks, name, changes(value)))) { Start = Names.IndexOf(values, now) };
}
