using Lane.Indexing;
using Lane.Operations;
using Lane.Storage;

namespace Lane.Interop.Canvas;

/// <summary>The parts of a card that are edited, taken and refused each by itself, in the order in which they are taken.</summary>
internal enum CardPart
{
    Whole,
    Text,
    Group,
    Arrow,
    Color,
}

/// <summary>Names one edit. <paramref name="Tail"/> is the task that an arrow comes from.</summary>
internal sealed record CardEdit(CardPart Part, string Task, string? Tail = null);

/// <summary>A node that stands for a task, and what it is compared with.</summary>
internal sealed record Card(CanvasNode Node, CardMark Mark)
{
    /// <summary>Whether it was cut and pasted, which loses its arrows without anyone meaning to.</summary>
    public bool IsPasted => Mark.Node != Node.Id;
}

/// <summary>Works out what a person has done to a canvas since it was drawn.</summary>
internal sealed class CanvasReader
{
    private readonly Snapshot board;
    private readonly List<(CardEdit Edit, FileDeed Deed)> edits = [];

    /// <summary>Compares a canvas with its marks.</summary>
    /// <param name="board">The board.</param>
    /// <param name="canvas">The canvas as it is.</param>
    /// <param name="last">The canvas as it was last drawn, which stands in for marks that an editor has dropped.</param>
    /// <param name="token">What the ids of new tasks are derived from.</param>
    public CanvasReader(Snapshot board, CanvasDocument canvas, CanvasDocument last, string token)
    {
        this.board = board;
        Last = last.Nodes.Select(node => node.Mark is { } mark && mark.Node == node.Id ? new Card(node, mark) : null).OfType<Card>().DistinctBy(card => card.Mark.Task).ToDictionary(card => card.Mark.Task);
        foreach (var node in FindCards(canvas).OrderBy(node => node.IsGroup).Where(IsNewTask))
        {
            Add(node, token);
        }

        var groups = Cards.Where(pair => pair.Value.Node.IsGroup).ToDictionary(pair => pair.Key, pair => pair.Value.Node);
        var tasks = Cards.ToDictionary(pair => pair.Value.Node.Id, pair => pair.Key);
        var tails = canvas.Edges.Select(edge => edge.Arrow ?? ("", "")).Where(arrow => tasks.ContainsKey(arrow.Tail) && tasks.ContainsKey(arrow.Head)).ToLookup(arrow => tasks[arrow.Head], arrow => tasks[arrow.Tail]);
        foreach (var card in Cards.Values)
        {
            ReadFace(card);
            ReadGroup(card, groups);
            ReadArrows(card, tails[card.Mark.Task]);
        }
    }

    /// <summary>The cards on the canvas, by their tasks' ids.</summary>
    public Dictionary<string, Card> Cards { get; } = [];

    /// <summary>The cards that were last drawn.</summary>
    public Dictionary<string, Card> Last { get; }

    public IEnumerable<(CardEdit Edit, FileDeed Deed)> Edits => edits.OrderBy(pair => pair.Edit.Part);

    /// <summary>The epic whose group is the smallest around a node.</summary>
    public static string? GroupOf(CanvasNode node, Dictionary<string, CanvasNode> groups) =>
        groups.Where(group => group.Value.Holds(node)).OrderBy(group => group.Value.Box.Area).ThenBy(group => group.Key, StringComparer.Ordinal).FirstOrDefault().Key;

    /// <summary>Fills in the cards of known tasks, and returns the other nodes.</summary>
    private List<CanvasNode> FindCards(CanvasDocument canvas)
    {
        var (lastMarks, others) = (Last.Values.ToDictionary(card => card.Node.Id, card => card.Mark), new List<CanvasNode>());
        var marked = canvas.Nodes.Where(node => (node.IsGroup || node.IsText) && !CanvasNotes.IsOwn(node))
            .Select(node => (Node: node, Mark: node.Mark is var own && own?.Node == node.Id ? own : lastMarks.GetValueOrDefault(node.Id) ?? own));
        foreach (var (node, mark) in marked.OrderBy(pair => pair.Mark?.Node != pair.Node.Id))
        {
            // On a board of files a task can go with no tombstone, as with a branch. Its card is then no new task, though a copy of it is.
            var isKnown = mark is not null && (board.StateOf(mark.Task) is not null || (mark.Node == node.Id && board.Store is Files.FilesStore));
            if (!isKnown || !Cards.TryAdd(mark!.Task, new(node, mark)))
            {
                others.Add(node);
            }
        }

        return others;
    }

    /// <summary>A colour that is no state marks a note. So does having neither a colour nor a heading, and a group with no task in it.</summary>
    private bool IsNewTask(CanvasNode node) => (node.Color is null || CardColors.Meaning(node.Color) is not null) && CardText.Read(node, node.Mark).Title.Length > 0
        && (node.IsGroup ? Cards.Values.Any(card => !card.Node.IsGroup && node.Holds(card.Node)) : node.Color is not null || CardText.HasHeading(node.Text));

    private void Add(CanvasNode node, string token)
    {
        var (id, (title, body), color) = (Ids.Derive($"canvas\n{token}\n{node.Id}"), CardText.Read(node, node.Mark), node.Color);
        if (board.StateOf(id) != TaskState.Deleted && Cards.TryAdd(id, new(node, new(node.Id, id) { Color = color, Title = title, Body = body, Name = node.Mark?.Name ?? "", Facts = node.Mark?.Facts ?? "" })))
        {
            Note(new(CardPart.Whole, id), $"The new {(node.IsGroup ? "group" : "card")} {Name(id)}", draft => CardChanges.Create(draft, id, title, body, color, node.IsGroup));
        }
    }

    private void ReadFace(Card card)
    {
        var (mark, color, (title, body)) = (card.Mark, card.Node.Color, CardText.Read(card.Node, card.Mark));
        if (title != mark.Title || body != (mark.Body ?? ""))
        {
            Note(new(CardPart.Text, mark.Task), $"The text of {Name(mark.Task)}", draft => CardChanges.Rewrite(draft, mark, title, body));
        }

        // Grey follows from being blocked, so to take a colour away means nothing.
        if (color != mark.Color && color is not null)
        {
            Note(new(CardPart.Color, mark.Task), $"{Name(mark.Task)} from {CardColors.Name(mark.Color)} to {CardColors.Name(color)}", draft => CardChanges.Recolour(draft, mark, color));
        }
    }

    private void ReadGroup(Card card, Dictionary<string, CanvasNode> groups)
    {
        // To remove a group takes no card out of its epic.
        var (mark, was, now) = (card.Mark, card.Mark.Group, GroupOf(card.Node, groups));
        for (var steps = 0; was is not null && !groups.ContainsKey(was); steps++)
        {
            was = steps < Last.Count ? Last.GetValueOrDefault(was)?.Mark.Group : null;
        }

        var followsParent = mark.Parent is not null && Cards.GetValueOrDefault(mark.Parent) is { Node.IsGroup: false } parent && GroupOf(parent.Node, groups) == now;
        if (now != was && !followsParent)
        {
            Note(new(CardPart.Group, mark.Task), $"{Name(mark.Task)} {(now is null ? $"out of {Name(was!)}" : $"into {Name(now)}")}", draft => CardChanges.Regroup(draft, mark, now));
        }
    }

    /// <summary>An arrow that went with its card was not removed.</summary>
    private void ReadArrows(Card card, IEnumerable<string> tails)
    {
        var head = card.Mark.Task;
        foreach (var tail in card.Mark.After.Except(tails).Where(tail => !card.IsPasted && Cards.GetValueOrDefault(tail) is { IsPasted: false }))
        {
            Note(new(CardPart.Arrow, head, tail), $"Removing the arrow from {Name(tail)} to {Name(head)}", draft => CardChanges.Link(draft, tail, head, isOn: false));
        }

        foreach (var tail in tails.Except(card.Mark.After))
        {
            Note(new(CardPart.Arrow, head, tail), $"The arrow from {Name(tail)} to {Name(head)}", draft => CardChanges.Link(draft, tail, head, isOn: true));
        }
    }

    private string Name(string id) => board.StateOf(id) is null ? $"'{ChangeRecord.OneLine(Cards.GetValueOrDefault(id)?.Mark.Title ?? id, 40)}'" : board.NameOf(id);

    private void Note(CardEdit edit, string what, Action<Draft> change) => edits.Add((edit, new FileDeed(CanvasView.FileName, edit.Task, null, null) { Change = change, Place = what }));
}
