namespace Lane.Documents;

internal static partial class Settings
{
    /// <summary>The settings of agents' runs.</summary>
    private static Setting[] OfRuns() => [];
}
