using Lane.Indexing;

namespace Lane.Interop.Canvas;

/// <summary>Brings a canvas into line with the board. It leaves alone each edit that the board lacks, and all that is not a task's.</summary>
/// <param name="board">The board.</param>
/// <param name="canvas">The canvas, which this changes.</param>
/// <param name="reading">What was found on it.</param>
/// <param name="kept">The edits that the board lacks.</param>
/// <param name="isDown">Whether the layout runs downwards.</param>
internal sealed class CanvasWriter(Snapshot board, CanvasDocument canvas, CanvasReader reading, HashSet<CardEdit> kept, bool isDown)
{
    /// <summary>More cards than this that need a place in one group are laid out together.</summary>
    private const int MostOneByOne = 12;

    private static readonly Box CardSize = new(0, 0, 340, 180);

    private readonly Dictionary<string, CanvasNode> nodes = [];
    private readonly Dictionary<string, CardMark> marks = [];
    private readonly HashSet<string> unplaced = [];
    private CardGraph graph = null!;

    /// <summary>The names of the tasks whose cards had been removed, and are back.</summary>
    public List<string> Restored { get; } = [];

    public int Cards => nodes.Count;

    /// <summary>Draws tasks, and returns a description of each cycle among them.</summary>
    /// <param name="tasks">The tasks of the view.</param>
    /// <param name="fileOf">Gives a task's file in the view.</param>
    /// <param name="rearranges">Whether to give every card a new place.</param>
    public List<string> Draw(IEnumerable<TaskItem> tasks, Func<TaskItem, string> fileOf, bool rearranges)
    {
        graph = new(new(tasks.Where(task => task.Category <= Category.Done && !IsKept(CardPart.Whole, task.Id)).Select(task => KeyValuePair.Create(task.Id, task))), board.Find);
        RemoveOthers();
        var taken = canvas.Nodes.Select(node => node.Id).ToHashSet();
        foreach (var task in graph.Tasks.Values)
        {
            DrawFace(task, NodeFor(task, taken), fileOf(task));
        }

        unplaced.UnionWith(rearranges ? nodes.Keys : []);
        var groups = reading.Cards.Select(pair => KeyValuePair.Create(pair.Key, pair.Value.Node)).Where(pair => !nodes.ContainsKey(pair.Key) && canvas.Nodes.Contains(pair.Value))
            .Concat(nodes).Where(pair => pair.Value.IsGroup).ToDictionary();
        Place(groups);
        DrawArrows(rearranges);
        foreach (var (id, node) in nodes)
        {
            node.Mark = IsKept(CardPart.Group, id) ? marks[id] : marks[id] with { Parent = graph.Tasks[id].Parent, Epic = graph.EpicOf(id), Group = CanvasReader.GroupOf(node, groups) };
        }

        return [.. Cycles.From(nodes.Keys, graph.Before).Take(100).Select(cycle => Cycles.Describe([.. Enumerable.Reverse(cycle)], board.NameOf))];
    }

    private bool IsKept(CardPart part, string task, string? tail = null) => kept.Contains(new(part, task, tail));

    /// <summary>Takes away the cards of the tasks that are no longer shown.</summary>
    private void RemoveOthers()
    {
        var edited = kept.SelectMany(edit => new[] { edit.Task, edit.Tail }).ToHashSet();
        var gone = reading.Cards.Where(pair => !graph.Tasks.ContainsKey(pair.Key) && !edited.Contains(pair.Key) && board.StateOf(pair.Key) != TaskState.Unreadable).Select(pair => pair.Value.Node.Id).ToHashSet();
        canvas.Nodes.RemoveAll(node => gone.Contains(node.Id));
        canvas.Edges.RemoveAll(edge => gone.Contains(edge.From) || gone.Contains(edge.To));
    }

    private CanvasNode NodeFor(TaskItem task, HashSet<string> taken)
    {
        var (id, isEpic) = (task.Id, graph.IsEpic(task.Id));
        if (!reading.Cards.TryGetValue(id, out var card))
        {
            if (reading.Last.TryGetValue(id, out var last) && taken.Add(last.Node.Id))
            {
                // It goes back to its epic, wherever it had been dragged.
                card = new(new(last.Node.Json.DeepClone().AsObject()), last.Mark with { Epic = "" });
                Restored.Add(task.Name);
            }
            else
            {
                var node = CanvasNode.New(taken.Add(id) ? id : Ids.NewLong(), isEpic);
                card = new(node, new(node.Id, id));
                unplaced.Add(id);
            }

            // A group lies below what is in it.
            canvas.Nodes.Insert(isEpic ? 0 : canvas.Nodes.Count, card.Node);
        }

        if (card.Node.IsGroup != isEpic && !IsKept(CardPart.Text, id))
        {
            card.Node.Become(isEpic);
            unplaced.Add(id);
        }

        marks[id] = card.Mark with { Node = card.Node.Id };
        return nodes[id] = card.Node;
    }

    private void DrawFace(TaskItem task, CanvasNode node, string file)
    {
        if (!IsKept(CardPart.Text, task.Id))
        {
            marks[task.Id] = CardText.Write(node, marks[task.Id], board, task, file);
        }

        if (!IsKept(CardPart.Color, task.Id))
        {
            node.Color = CardColors.Of(task);
            marks[task.Id] = marks[task.Id] with { Status = task.Status, Color = node.Color };
        }
    }

    /// <summary>Finds a place for each new card, and for each that the board has given another epic.</summary>
    private void Place(Dictionary<string, CanvasNode> groups)
    {
        var placedGroups = groups.Where(pair => !unplaced.Contains(pair.Key)).ToDictionary();
        var moved = nodes.Keys.Where(id => !unplaced.Contains(id) && !IsKept(CardPart.Group, id) && graph.EpicOf(id) is var epic && epic != marks[id].Epic && epic != CanvasReader.GroupOf(nodes[id], placedGroups));
        var moving = unplaced.Concat(moved).ToHashSet();
        bool Stays(string id) => IsKept(CardPart.Group, id) && !unplaced.Contains(id);
        var floating = nodes.Keys.Where(id => moving.Contains(id) || graph.Around(id).Prepend(id).TakeWhile(other => !Stays(other)).Any(moving.Contains)).ToHashSet();
        var placed = canvas.Nodes.Except(floating.Select(id => nodes[id])).ToHashSet();
        var (space, isFirst) = (new CanvasSpace(placed, isDown), floating.Count == nodes.Count);

        // What is in a group that moves goes along with it.
        foreach (var siblings in nodes.Keys.Where(id => floating.Contains(id) && !floating.Contains(graph.EpicOf(id) ?? "")).GroupBy(graph.EpicOf))
        {
            foreach (var together in siblings.OrderBy(graph.Depth).Chunk(isFirst || siblings.Count() > MostOneByOne ? siblings.Count() : 1))
            {
                var block = together is [var only] && !unplaced.Contains(only) && !nodes[only].IsGroup
                    ? [(nodes[only], space.At(nodes[only]))]
                    : new DepthLayout(graph, CardSize.FlippedIf(isDown), Stays).Arrange(together).Select(pair => (nodes[pair.Key], pair.Value)).ToList();
                var after = together is [var one] ? graph.Before(one).Select(id => nodes[id]).Where(placed.Contains).MaxBy(node => space.At(node).Right) : null;
                space.Put(block, siblings.Key is null ? null : nodes[siblings.Key], after);
            }
        }
    }

    private void DrawArrows(bool turns)
    {
        var tasks = nodes.ToDictionary(pair => pair.Value.Id, pair => pair.Key);
        var wanted = nodes.Keys.SelectMany(graph.Before, (head, tail) => (Tail: tail, Head: head)).ToList();
        var (isWanted, drawn) = (wanted.ToHashSet(), new HashSet<(string, string)>());
        canvas.Edges.RemoveAll(edge =>
        {
            if (edge.Arrow is not var (from, to) || !tasks.TryGetValue(from, out var tail) || !tasks.TryGetValue(to, out var head))
            {
                return false;
            }

            if (turns)
            {
                edge.Turn(isDown);
            }

            drawn.Add((tail, head));
            return !isWanted.Contains((tail, head)) && !IsKept(CardPart.Arrow, head, tail);
        });
        var ids = canvas.Edges.Select(edge => edge.Json["id"].AsText()).ToHashSet();
        foreach (var (tail, head) in wanted.Where(arrow => !drawn.Contains(arrow) && !IsKept(CardPart.Arrow, arrow.Head, arrow.Tail)))
        {
            canvas.Edges.Add(CanvasEdge.New(ids.Add($"{tail}-{head}") ? $"{tail}-{head}" : Ids.NewLong(), nodes[tail].Id, nodes[head].Id, isDown));
        }

        foreach (var head in nodes.Keys)
        {
            bool Waits(string tail) => IsKept(CardPart.Arrow, head, tail);
            marks[head] = marks[head] with { After = [.. graph.Before(head).Where(tail => !Waits(tail)).Union(marks[head].After.Where(Waits)).Order(StringComparer.Ordinal)] };
        }
    }
}
