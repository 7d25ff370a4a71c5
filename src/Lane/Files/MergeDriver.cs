namespace Lane.Files;

/// <summary>What git runs for a file of the board that both branches changed.</summary>
internal static class MergeDriver
{
    /// <summary>Writes the result over <paramref name="ours"/>. False if that is all three between conflict markers.</summary>
    public static bool Run(string original, string ours, string theirs, string path)
    {
        var parts = path.Replace(Path.DirectorySeparatorChar, '/').Split('/');
        var top = Array.FindIndex(parts, part => BoardFolder.IsName(part));
        var config = string.Join('/', [.. parts[..(top + 1)], BoardPaths.Config]);
        var sides = Array.ConvertAll([original, ours, theirs], file => File.Exists(file)
            ? File.ReadAllBytes(file)
            : throw LaneException.NotFound("no_file", $"There is no file '{file}'.", "Git gives the three versions as files. See: lane merge-driver --help"));
        var merged = FileMerge.Saved(string.Join('/', parts[(top + 1)..]), sides[0], sides[1], sides[2], top >= 0 && File.Exists(config) ? File.ReadAllBytes(config) : null);
        File.WriteAllBytes(ours, merged ?? ConflictMarkers.Join(HandWriting.Clean(sides[0]), HandWriting.Clean(sides[1]), HandWriting.Clean(sides[2])));
        return merged is not null;
    }
}
