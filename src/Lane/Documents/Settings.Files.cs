namespace Lane.Documents;

internal static partial class Settings
{
    /// <summary>The settings of a board that is kept in files.</summary>
    private static Setting[] OfFiles() => [];
}
