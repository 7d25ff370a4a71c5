namespace Lane.Queries;

/// <summary>Finds tasks by the words in them.</summary>
internal static class TaskSearch
{
    public static TaskPage Run(Snapshot board, string text, TaskQuery query)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw LaneException.Usage("There is nothing to search for.", "Give a word or two: lane search login");
        }

        if (SearchText.ToQuery(text) is not { } words)
        {
            // The full-text index holds no punctuation or emoji.
            return TaskLists.List(board, query with { IncludeClosed = true, Contains = text.Trim() });
        }

        var filter = new TaskFilter(board, query);
        var rows = board.Search(words);
        return TaskLists.Page(board, rows.Select(board.AtRow).Where(filter.Matches), query, filter.MatchesAll ? () => rows.Count : null);
    }
}
