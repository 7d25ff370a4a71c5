using Lane.Sync;

namespace Lane.Tests;

internal static class BoardParts
{
    extension(Board board)
    {
        /// <summary>The clone of a board that is kept in refs.</summary>
        public Clone Clone => (Clone)board.Home;
    }
}
