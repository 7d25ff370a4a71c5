namespace Lane.Interop.Canvas;

/// <summary>Lays tasks out from left to right by their depth in the dependencies, with a band for each epic. To lay out downwards, flip the result.</summary>
/// <param name="graph">The tasks.</param>
/// <param name="card">A card's size.</param>
/// <param name="stays">The tasks that must not move with their epic.</param>
internal sealed class DepthLayout(CardGraph graph, Box card, Func<string, bool> stays)
{
    /// <summary>Between two cards, and between a group and what is in it.</summary>
    public const double Margin = 40;

    /// <summary>Between columns, for arrows, and between groups, for their labels.</summary>
    public const double Gap = 120;

    private readonly OrderedDictionary<string, Box> places = [];

    /// <summary>The places of some tasks and of all that is in them.</summary>
    public OrderedDictionary<string, Box> Arrange(IEnumerable<string> tasks)
    {
        Band([.. tasks], top: 0);
        return places;
    }

    private void Band(List<string> tasks, double top)
    {
        var cards = tasks.Where(id => !graph.IsEpic(id)).ToLookup(graph.HasArrows);
        var bottom = top;
        foreach (var column in cards[true].GroupBy(graph.Depth).OrderBy(column => column.Key))
        {
            // Cards follow the order of those that they depend on, so that few arrows cross.
            foreach (var (row, id) in column.OrderBy(id => graph.Before(id).Where(places.ContainsKey).Select(other => places[other].Y).DefaultIfEmpty().Average()).Index())
            {
                bottom = Math.Max(bottom, Put(id, column.Key, top, row));
            }
        }

        // Those with no arrow would make one endless column, so they fill a square.
        var (start, columns) = (bottom, (int)Math.Ceiling(Math.Sqrt(cards[false].Count())));
        foreach (var (index, id) in cards[false].Index())
        {
            bottom = Put(id, graph.Depth(id) + (index % columns), start, index / columns);
        }

        foreach (var epic in tasks.Where(graph.IsEpic).OrderBy(graph.Depth))
        {
            var (first, inside) = (places.Count, bottom + (bottom == top ? Margin : Gap));
            Band([.. graph.Members(epic).Where(id => !stays(id))], inside);
            var content = places.Count == first ? card.Moved(graph.Depth(epic) * (card.Width + Gap), inside) : Box.Around(places.Values.Skip(first));
            places[epic] = content.Padded(Margin);
            bottom = places[epic].Bottom + Margin;
        }
    }

    /// <summary>Returns where the next row starts.</summary>
    private double Put(string id, int column, double top, int row) => (places[id] = card.Moved(column * (card.Width + Gap), top + (row * (card.Height + Margin)))).Bottom + Margin;
}
