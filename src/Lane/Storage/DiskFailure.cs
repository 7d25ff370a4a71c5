namespace Lane.Storage;

/// <summary>Gives a full disk and a read-only repository one name each, whether lane or git meets them.</summary>
internal static class DiskFailure
{
    // On Unix, an IOException's HResult is the errno.
    private const int AccessDenied = 13;
    private const int NoSpace = 28;
    private const int ReadOnlyFileSystem = 30;

    private const long NearlyNothing = 1 << 20;

    /// <summary>Git doesn't always say why it couldn't write, so the disk itself is asked.</summary>
    public static bool IsFull(string folder)
    {
        try
        {
            return new DriveInfo(folder) is { TotalSize: > 0, AvailableFreeSpace: < NearlyNothing };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    public static LaneException Full(Exception cause) =>
        new(ErrorKind.Failed, "disk_full", $"The disk is full: {cause.Message.TrimEnd('.')}.", "Free some space and run the command again.", cause);

    public static LaneException From(Exception error, string place = "the .git folder") => error switch
    {
        { HResult: NoSpace } => Full(error),
        UnauthorizedAccessException or { HResult: AccessDenied or ReadOnlyFileSystem } => new(
            ErrorKind.Failed, "read_only", $"The repository can't be written: {error.Message.TrimEnd('.')}.", $"Get write access to {place}. Reading works without it.", error),
        _ => LaneException.FromSystem(error),
    };
}
