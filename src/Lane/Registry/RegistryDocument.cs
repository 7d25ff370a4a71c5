namespace Lane.Registry;

/// <summary><c>boards.yml</c>: a key for each board, over its <c>path</c>, <c>board</c> and <c>tags</c>. People may edit it.</summary>
internal sealed class RegistryDocument(string text)
{
    private readonly YamlFields fields = YamlFields.Parse(text, []);

    public List<KnownBoard> Boards => [.. fields.All.Select(entry => new KnownBoard(entry.Key, FullPath(entry.Value["path"].Text ?? entry.Value.Text ?? ""), entry.Value["board"].Text?.ToLowerInvariant() ?? BoardRefs.DefaultName)
    {
        Tags = entry.Value["tags"].Strings,
        IsRegistered = true,
    })];

    /// <summary>Stores a board, in place of the entry that it had under <paramref name="oldName"/>. Keys that lane doesn't know are kept.</summary>
    public void Put(KnownBoard board, string? oldName)
    {
        var old = fields[oldName ?? board.Name];
        if (oldName is not null && oldName != board.Name)
        {
            fields.Remove(oldName);
        }

        fields[board.Name] = old
            .With("path", old["path"].Text is { } written && FullPath(written) == board.Path ? old["path"] : YamlValue.Of(board.Path))
            .With("board", YamlValue.Of(board.BoardName == BoardRefs.DefaultName ? null : board.BoardName))
            .With("tags", YamlValue.List(board.Tags));
    }

    public void Remove(string name) => fields.Remove(name);

    public override string ToString() => fields.ToString();

    private static string FullPath(string written) => written is ['~', '/', .. var rest] ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), rest) : written;
}
