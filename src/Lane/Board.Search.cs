namespace Lane;

public sealed partial class Board
{
    /// <summary>
    /// The tasks, open or closed, whose title, labels, body or comments hold all the words. The best match comes first.
    /// Case and accents don't count, and a word that no task has is taken for the nearest that one has.
    /// </summary>
    /// <param name="text">The words, each of which may be the start of one.</param>
    /// <param name="query">Further conditions.</param>
    public SearchResult Search(string text, TaskQuery? query = null)
    {
        SearchResult? result = null;
        ReadPage(query ?? new(), (board, conditions) => (result = TaskSearch.Run(board, text, conditions)).Page);
        return result!;
    }
}
