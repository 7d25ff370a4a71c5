using Lane.Extending;

namespace Lane;

public sealed partial class Board
{
    /// <summary>
    /// Applies an operation as one change, and publishes it if the board is shared. The user's own scripts run before and
    /// after it, and so do those of the board's that the user has trusted.
    /// </summary>
    /// <param name="operation">The change.</param>
    /// <param name="options">How to write.</param>
    public WriteResult Apply(Operation operation, WriteOptions? options = null)
    {
        RequireWrites();
        return new ScriptedWrite(this, operation, options ?? new()).Run(watched => keeper.Write(operation, watched));
    }

    internal void RequireWrites()
    {
        if (Home.Options.RefusesWrites)
        {
            throw LaneException.Refused("read_only", "This board is served read-only.", "Make the change in a clone, or start 'lane serve' without --read-only.");
        }
    }
}
