using Lane.Sync;

namespace Lane.Tests;

internal static class BoardParts
{
    /// <summary>Opens a repository's board in the store that a test is for.</summary>
    public static Board OpenFor(object test, TestRepo repo, BoardOptions options) => test is IInFiles ? Board.OpenFiles(repo.Path, options) : Board.Open(repo.Path, options);

    extension(Board board)
    {
        /// <summary>The clone of a board that is kept in refs.</summary>
        public Clone Clone => (Clone)board.Home;
    }
}
