namespace Lane.Documents;

internal static partial class Settings
{
    /// <summary>The settings of agents that start by themselves.</summary>
    private static Setting[] OfWatch() => [];
}
