namespace Lane.Tui.Pages;

/// <summary>The selected card and the marked ones. The selection stays with its task wherever that goes, so that the next key acts on what was chosen.</summary>
internal sealed class BoardCursor
{
    private readonly Dictionary<string, int> rows = new(Names.Comparer);

    /// <summary>The columns that are shown. There is always one.</summary>
    public IReadOnlyList<CardColumn> Columns { get; private set; } = [];

    public int Index { get; private set; }

    public CardColumn Column => Columns[Index];

    public int Row => RowIn(Column);

    public TaskItem? Task => Column.Cards.Count == 0 ? null : Column.Cards[Row];

    /// <summary>The ids of the marked tasks.</summary>
    public HashSet<string> Marked { get; } = [];

    /// <summary>The marked tasks, or else the selected one.</summary>
    public IReadOnlyList<TaskItem> Chosen => Marked.Count > 0 ? [.. Cards.Where(card => Marked.Contains(card.Id))] : Task is { } task ? [task] : [];

    private IEnumerable<TaskItem> Cards => Columns.SelectMany(column => column.Cards);

    public int RowIn(CardColumn column) => Math.Clamp(rows.GetValueOrDefault(column.Status.Name), 0, Math.Max(0, column.Cards.Count - 1));

    /// <summary>Takes the columns as they now are.</summary>
    /// <param name="columns">The columns.</param>
    /// <param name="avoidsEmpty">Whether to leave an empty column for one that has cards.</param>
    public void Show(IReadOnlyList<CardColumn> columns, bool avoidsEmpty)
    {
        var (task, status) = Columns.Count == 0 ? (null, null) : (Task?.Id, Column.Status.Name);
        Columns = columns;
        Index = Find(column => Names.Same(column.Status.Name, status)) ?? Math.Min(Index, columns.Count - 1);
        if ((task is null || !Select(task)) && avoidsEmpty && Task is null)
        {
            Index = Find(column => column.Cards.Count > 0) ?? Index;
        }

        // A mark that is out of sight must not be acted on.
        if (Marked.Count > 0)
        {
            Marked.IntersectWith(Cards.Select(card => card.Id));
        }
    }

    /// <summary>False if the task is not shown.</summary>
    public bool Select(string task)
    {
        var packed = Ids.Pack(task);
        foreach (var (index, column) in Columns.Index())
        {
            if (column.Cards.TakeWhile(card => card.PackedId != packed).Count() is var row && row < column.Cards.Count)
            {
                Select(index, row);
                return true;
            }
        }

        return false;
    }

    public void Select(int column, int? row = null)
    {
        Index = Math.Clamp(column, 0, Columns.Count - 1);
        rows[Column.Status.Name] = row ?? Row;
    }

    public void Step(int cards) => Select(Index, Row + cards);

    public void Mark()
    {
        if (Task is { } task && !Marked.Remove(task.Id))
        {
            Marked.Add(task.Id);
        }

        Step(1);
    }

    private int? Find(Func<CardColumn, bool> suits) => Columns.TakeWhile(column => !suits(column)).Count() is var index && index < Columns.Count ? index : null;
}
