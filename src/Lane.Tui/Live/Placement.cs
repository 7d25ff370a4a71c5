namespace Lane.Tui.Live;

/// <summary>Where a card is shown while the change that puts it there is being saved. If that is refused, the card goes back.</summary>
/// <param name="Task">The card's task.</param>
/// <param name="Status">Its column.</param>
/// <param name="Row">Its place there, or null if that is for the board to say.</param>
internal sealed record Placement(string Task, string Status, int? Row = null)
{
    public IReadOnlyList<CardColumn> Apply(IReadOnlyList<CardColumn> columns)
    {
        var from = columns.FirstOrDefault(column => column.Cards.Any(card => card.Id == Task));
        var to = columns.FirstOrDefault(column => Names.Same(column.Status.Name, Status));
        if (from is null || to is null || (ReferenceEquals(from, to) && Row is null))
        {
            return columns;
        }

        CardColumn Changed(CardColumn column)
        {
            var cards = column.Cards.Where(card => card.Id != Task).ToList();
            cards.InsertRange(Math.Min(Row ?? 0, cards.Count), ReferenceEquals(column, to) ? from.Cards.Where(card => card.Id == Task) : []);
            return column with { Cards = cards, Total = column.Total + cards.Count - column.Cards.Count };
        }

        return [.. columns.Select(column => ReferenceEquals(column, from) || ReferenceEquals(column, to) ? Changed(column) : column)];
    }
}
