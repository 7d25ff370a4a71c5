namespace Lane.Documents;

internal static partial class Settings
{
    /// <summary>The settings of scripts and reminders.</summary>
    private static Setting[] OfScripts() => [];
}
