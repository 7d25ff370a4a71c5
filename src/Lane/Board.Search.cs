namespace Lane;

public sealed partial class Board
{
    /// <summary>The tasks, open or closed, whose title, labels, body or comments hold all the words. The best match comes first.</summary>
    /// <param name="text">The words, each of which may be the start of one.</param>
    /// <param name="query">Further conditions.</param>
    public TaskPage Search(string text, TaskQuery? query = null) => ReadPage(query ?? new(), (board, conditions) => TaskSearch.Run(board, text, conditions));
}
