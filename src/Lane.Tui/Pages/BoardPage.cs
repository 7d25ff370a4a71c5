namespace Lane.Tui.Pages;

/// <summary>The board itself.</summary>
internal sealed class BoardPage : Page
{
    /// <summary>With this many rows, the selected task's details are shown until they are put away.</summary>
    private const int TallScreen = 36;

    private readonly BoardCursor cursor = new();
    private readonly LiveBoard board;
    private readonly Ui ui;
    private readonly BoardGrid grid;
    private readonly Filtering filtering;
    private readonly TaskActions actions;
    private readonly TaskLoader preview;
    private BoardFilter? shown;
    private bool showsAll;
    private bool? wantsPreview;
    private bool hasPreview;

    /// <summary>A new task to select once it shows, if the selection is then still where it was.</summary>
    private (string Task, string? From)? awaited;

    public BoardPage(LiveBoard board)
    {
        (this.board, ui) = (board, board.Ui);
        (grid, filtering, preview) = (new(cursor, OpenSelected, Drop), new(board), new(board, isFull: false));
        actions = new TaskActions(board, () => cursor.Chosen, StatusOf);
        board.Changed += Update;
        Update();
    }

    public override IReadOnlyList<Span> Heading =>
    [
        new(board.State.Config.Name, Style.Bold),
        new(cursor.Marked.Count == 0 ? "" : $"  {cursor.Marked.Count} marked", Style.Magenta | Style.Bold),
        .. filtering.Description,
        new($"  {board.State.Open} open", Style.Dim),
        new(board.State.Awaiting == 0 ? "" : $" · {board.State.Awaiting} awaiting you", Style.Dim),
    ];

    public override IReadOnlyList<(string Title, Binding[] Bindings)> Keys =>
    [
        ("Getting around",
        [
            new("h left", "Left", () => cursor.Select(cursor.Index - 1)),
            new("l right", "Right", () => cursor.Select(cursor.Index + 1)),
            .. Binding.Steps(cursor.Step, () => grid.PageSize),
            new("enter", "Open the task", OpenSelected, cursor.Task is null ? null : "open"),
            new("o", "Go to a task by number or title", GoTo),
            new("space", "Mark, to change several at once", cursor.Mark),
            new("esc", "Clear the marks, then the filter", Clear, cursor.Marked.Count > 0 ? "unmark" : board.Filter == new BoardFilter() ? null : "clear"),
        ]),
        ("Arranging",
        [
            new("n", "New task in this column", () => Create(""), "new"),
            new("H shift-left", "Move a column left", () => actions.Step(forward: false)),
            new("L shift-right", "Move a column right", () => actions.Step(forward: true)),
            new("K shift-up", "Rank higher", () => Rank(cursor.Row - 1)),
            new("J shift-down", "Rank lower", () => Rank(cursor.Row + 1)),
            new("T", "Rank first", () => Rank(0)),
            new("B", "Rank last", () => Rank(cursor.Column.Cards.Count - 1)),
        ]),
        ("What is shown",
        [
            .. filtering.Bindings,
            new("tab", "Details below the board", () => wantsPreview = !hasPreview),
            new("z", "One line to a card", () => grid.IsCompact = !grid.IsCompact),
            new(".", "Cancelled and archived too", ToggleClosed),
        ]),
        ("The task", cursor.Task is null && cursor.Marked.Count == 0 ? [.. actions.Bindings.Select(binding => binding with { Hint = null })] : actions.Bindings),
        ("Other screens",
        [
            new("R", "Agents' runs", () => ui.Open(new RunsPage(board))),
            new("S", "Statuses and limits", () => ui.Open(new StatusesPage(board))),
            new(",", "Settings", () => ui.Open(new SettingsPage(board))),
        ]),
    ];

    public override void Paste(string text) => Create(text);

    public override void Draw(Canvas canvas, Rect area)
    {
        var isEmpty = cursor.Columns.All(column => column.Cards.Count == 0);
        hasPreview = wantsPreview ?? canvas.Area.Height >= TallScreen;
        var pane = area.Last(hasPreview && !isEmpty ? area.Height / 3 : 1);
        grid.Draw(canvas, area.Top(area.Height - pane.Height));
        if (isEmpty)
        {
            var text = board.State.All.Count == 0 ? "No tasks yet. Press n to write the first."
                : board.State.Filter.Query != "" ? "No task matches. Press / to change the filter, or Esc to clear it."
                : "Every task is cancelled or archived. Press . to see them, or n for a new one.";
            foreach (var (i, line) in Layout.Wrap([text], area.Width - 4).Index())
            {
                canvas.Put(area.Row((area.Height * 2 / 5) + i).Inset((area.Width - Layout.Width(line)) / 2), line);
            }
        }
        else if (pane.Height > 1)
        {
            DrawPreview(canvas, pane);
        }
        else if (cursor.Task is { } task)
        {
            canvas.Put(pane.Inset(1), Cards.Summary(task, pane.Width - 2));
        }
    }

    private void DrawPreview(Canvas canvas, Rect pane)
    {
        canvas.Rule(pane);
        var text = pane.Below(1).Inset(1);
        if (cursor.Task is { } task)
        {
            var lines = preview.For(task, text.Width).Lines;
            canvas.Lines(text, lines);
            canvas.PutRight(pane.Inset(1), new Span(lines.Count > text.Height ? " Enter shows all " : "", Style.Dim));
            canvas.OnPress(pane, OpenSelected);
        }
    }

    private void Update()
    {
        var filter = board.State.Filter;
        cursor.Show(
            [.. board.Columns.Where(column => column.Status.Category < Category.Cancelled || showsAll || (filter.Query != "" && column.Cards.Count > 0))],
            avoidsEmpty: filter != shown);
        shown = filter;
        if (awaited is var (task, from) && (cursor.Task?.Id is var now && (from is not null && now != from) || cursor.Select(task)))
        {
            awaited = null;
        }
    }

    /// <summary>The column in which a task is shown, which a move under way has already changed.</summary>
    private string StatusOf(TaskItem task) => cursor.Columns.FirstOrDefault(column => column.Cards.Contains(task))?.Status.Name ?? task.Status;

    private void ToggleClosed()
    {
        showsAll = !showsAll;
        Update();
    }

    private void Clear()
    {
        if (cursor.Marked.Count == 0)
        {
            board.Show(new());
        }

        cursor.Marked.Clear();
    }

    private void OpenSelected()
    {
        if (cursor.Task is { } task)
        {
            ui.Open(new TaskPage(board, task));
        }
    }

    private void GoTo() => ui.Dialog = TaskChooser.Of(ui, "Go to a task", board.State.All, task =>
    {
        cursor.Select(task.Id);
        ui.Open(new TaskPage(board, task));
    });

    private void Create(string pasted)
    {
        // New work is never meant for a closed column that merely happens to be selected.
        var config = board.State.Config;
        var status = cursor.Column.Status.Category.IsClosed() || config.Workflow.Find(cursor.Column.Status.Name) is null ? config.DefaultStatus : cursor.Column.Status.Name;
        var prompt = new Composing(board).Ask($"New task in {status}", "A title. Further lines are its description.", "new", "n", text =>
        {
            var (parts, from) = (text.Trim().Split('\n', 2), cursor.Task?.Id);
            var create = new CreateTask(parts[0].Trim()) { Changes = new() { Status = status, Body = parts.ElementAtOrDefault(1)?.Trim('\n') } };
            return new Change(_ => create, result => $"Created {result.Tasks[0].Name} {result.Tasks[0].Title}")
            {
                Then = result =>
                {
                    awaited = (result.Tasks[0].Id, from);
                    Update();
                },
            };
        });
        prompt.Press(new(Key.Paste, pasted));
    }

    private void Drop(int column, int? row)
    {
        if (column != cursor.Index)
        {
            actions.Move(cursor.Chosen, cursor.Columns[column].Status.Name);
        }
        else if (row is not null)
        {
            Rank(row.Value);
        }
    }

    private void Rank(int row)
    {
        var column = cursor.Column;
        if (cursor.Task is not { } task || row == cursor.Row || row < 0 || row >= column.Cards.Count)
        {
            return;
        }

        if (board.State.Filter.Order != "")
        {
            ui.Messages.Note("The cards are sorted another way, so their rank wouldn't show. Press s and choose rank.");
            return;
        }

        var (other, isUp) = (column.Cards[row], row < cursor.Row);
        var rank = new RankTask(task.Id, isUp ? RankPlace.Before(other.Id) : RankPlace.After(other.Id));
        board.Write(new(rank, $"Ranked {task.Name} {(isUp ? "before" : "after")} {other.Name}") { Placements = [new(task.Id, column.Status.Name, row)] });
    }
}
