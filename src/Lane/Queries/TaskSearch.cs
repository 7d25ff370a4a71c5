namespace Lane.Queries;

/// <summary>Finds tasks by the words in them.</summary>
internal static class TaskSearch
{
    private const int MostTerms = 100;

    public static SearchResult Run(Snapshot board, string text, TaskQuery query)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw LaneException.Usage("There is nothing to search for.", "Give a word or two: lane search login");
        }

        var terms = SearchText.Terms(text);
        if (terms.Count > MostTerms)
        {
            throw LaneException.Usage($"The search has {terms.Count} words; the limit is {MostTerms}.", "Give only the few that set the task apart.");
        }

        var (rows, corrected) = (terms.Count == 0 ? board.RowsContaining(text.Trim()) : board.Search(SearchText.ToQuery(terms)), (string?)null);
        if (rows.Count == 0 && terms.ConvertAll(term => Typos.Correct(board, term)) is var meant && !meant.SequenceEqual(terms) && board.Search(SearchText.ToQuery(meant)) is { Count: > 0 } found)
        {
            (rows, terms, corrected) = (found, meant, string.Join(' ', meant.Select(term => term.Typed)));
        }

        var filter = new TaskFilter(board, query with { IncludeClosed = true });
        var rowOf = new Dictionary<TaskItem, long>();
        TaskItem At(long row)
        {
            var task = board.AtRow(row);
            rowOf[task] = row;
            return task;
        }

        var page = TaskLists.Page(board, rows.Select(At).Where(filter.Matches), query, filter.MatchesAll ? () => rows.Count : null);
        var snippets = new Snippets(terms);
        SearchMatch Match(List<Passage> passages) => terms.Count == 0 ? Snippets.OfSigns(passages, text.Trim()) : snippets.Of(passages);

        // In the order of the rows, each page of the index is read once.
        return new SearchResult(page, page.Tasks.OrderBy(task => rowOf[task]).ToDictionary(task => task.Id, task => Match(board.PassagesAt(rowOf[task]))), corrected);
    }
}
