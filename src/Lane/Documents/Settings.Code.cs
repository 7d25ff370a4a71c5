namespace Lane.Documents;

internal static partial class Settings
{
    /// <summary>The settings of the ties between tasks and commits.</summary>
    private static Setting[] OfCode() => [];
}
