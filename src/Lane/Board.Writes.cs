namespace Lane;

public sealed partial class Board
{
    /// <summary>Applies an operation as one change, and publishes it if the board is shared.</summary>
    /// <param name="operation">The change.</param>
    /// <param name="options">How to write.</param>
    public WriteResult Apply(Operation operation, WriteOptions? options = null) => keeper.Write(operation, options ?? new());
}
