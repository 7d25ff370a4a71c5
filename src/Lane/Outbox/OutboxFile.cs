namespace Lane.Outbox;

/// <summary>A file of an outbox, in a work tree or on a branch. It is read only when asked for.</summary>
/// <param name="Path">Where it is, for people: from the top of the work tree, or as <c>BRANCH:PATH</c>.</param>
/// <param name="Version">Changes whenever its content does.</param>
/// <param name="Content">Reads it.</param>
internal sealed record OutboxFile(string Path, string Version, Func<byte[]> Content)
{
    public const string Extension = ".json";

    /// <summary>The id in its name, or null if it is not named as an entry is.</summary>
    public string? Id => Parts is [_, var id] && Position > 0 && OutboxEntry.IsId(id) ? id : null;

    /// <summary>Its place in the order. An entry comes after all that its maker could see.</summary>
    public int Position => int.TryParse(Parts[0], NumberStyles.None, CultureInfo.InvariantCulture, out var position) && position < Limits.Number ? position : 0;

    private string[] Parts => System.IO.Path.GetFileNameWithoutExtension(Path).Split('-');

    public static string NameFor(int position, string id) => $"{position:0000}-{id}{Extension}";

    public static List<OutboxFile> InOrder(IEnumerable<OutboxFile> files) => [.. files.OrderBy(file => file.Position).ThenBy(file => file.Path, StringComparer.Ordinal).DistinctBy(file => file.Id ?? file.Path)];

    /// <summary>Reads the entry, which must be for the board with this id.</summary>
    public OutboxEntry Read(string? board)
    {
        var content = Id is null ? throw OutboxDocument.Bad($"its name is not like {NameFor(1, "ID")}") : Content();
        var entry = content.Length > OutboxDocument.MostBytes ? throw OutboxDocument.Bad($"it is larger than {Limits.Size(OutboxDocument.MostBytes)}") : OutboxDocument.Read(content);
        return entry.Id != Id ? throw OutboxDocument.Bad("its id is not the one in its name")
            : entry.Board != board ? throw LaneException.Invalid("different_board", "It was made on a different board.", "Apply it to that board, or remove it.")
            : entry with { Refusal = null };
    }
}
