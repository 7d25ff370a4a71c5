using System.Security.Cryptography;

namespace Lane.Extending;

/// <summary>Which board a record of trust is for. Another board at the same place, or the same one cloned elsewhere, shares nothing.</summary>
/// <param name="Path">The repository's main folder, which its worktrees share, or else the project's.</param>
/// <param name="Board">Which of its boards.</param>
/// <param name="Id">The board's id.</param>
internal sealed record TrustPlace(string Path, string Board, string Id)
{
    public string Identity => $"{Path}\0{Board}\0{Id}";

    public static TrustPlace Of(BoardHome home, Snapshot board) =>
        new(home.Repository?.Home ?? Posix.RealPath(home.Location), home.Name ?? BoardRefs.DefaultName, board.Header?.Id ?? "");
}

/// <summary>
/// The commands of one board that this machine's user has agreed to run, as a hash of each. The record is in the user's
/// data folder, where no fetch or checkout reaches. One that is missing or damaged trusts nothing.
/// </summary>
internal sealed class TrustStore(TrustPlace place)
{
    private static readonly string[] Order = ["path", "board", "id", "settings"];

    public TrustPlace Place => place;

    public IReadOnlyList<string> Keys => [.. Load().Keys];

    private static string Folder => Path.Combine(UserFolders.Data, "trust");

    private string FilePath => Path.Combine(Folder, $"{Ids.Derive(place.Identity)}.yml");

    /// <summary>Every board on this machine that has a record.</summary>
    public static List<TrustStore> All() => !Directory.Exists(Folder) ? [] :
    [
        .. from path in Directory.EnumerateFiles(Folder, "*.yml")
           let fields = Read(() => path)
           where fields["path"].Text is not null
           let place = new TrustPlace(fields["path"].Text!, fields["board"].Text ?? "", fields["id"].Text ?? "")
           orderby place.Path, place.Board
           select new TrustStore(place),
    ];

    public CommandSetting Judge(string[] path, YamlValue value) => new(
        path, value, !Load().TryGetValue(string.Join('.', path), out var hash) ? TrustState.Untrusted : hash == Hash(path, value) ? TrustState.Trusted : TrustState.Changed);

    /// <summary>Records exactly these values, whatever the board holds by now.</summary>
    public void Trust(IReadOnlyList<CommandSetting> settings) => Change(hashes =>
    {
        foreach (var setting in settings)
        {
            hashes[setting.Key] = Hash(setting.Path, setting.Value);
        }
    });

    public void Revoke(IReadOnlyList<string> keys)
    {
        if (Keys.Intersect(keys, Names.Comparer).Any())
        {
            Change(hashes => keys.ToList().ForEach(key => hashes.Remove(key)));
        }
    }

    private static YamlFields Read(Func<string> path)
    {
        try
        {
            return YamlFields.Parse(TextDecoder.Decode(UserFile.Read(path())), Order);
        }
        catch (Exception error) when (error is DocumentException or LaneException or IOException or UnauthorizedAccessException)
        {
            return new YamlFields(Order);
        }
    }

    private Dictionary<string, string> Load() =>
        Read(() => FilePath)["settings"].Pairs.DistinctBy(pair => pair.Key, Names.Comparer).ToDictionary(pair => pair.Key, pair => pair.Value.Text ?? "", Names.Comparer);

    /// <summary>Whoever writes a board chooses the text, so the hash must be one for which no second text can be found.</summary>
    private string Hash(string[] path, YamlValue value) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(
        $"{place.Identity}\0{YamlValue.List(path.Select(key => key.ToUpperInvariant())).Canonical}\0{(value is YamlScalar ? "text" : "yaml")}\0{value.Display}")));

    private void Change(Action<Dictionary<string, string>> edit)
    {
        using var turn = FileLock.Acquire(Path.Combine(Folder, "lock"), CancellationToken.None);
        var hashes = Load();
        edit(hashes);
        var fields = new YamlFields(Order)
        {
            ["path"] = YamlValue.Of(place.Path),
            ["board"] = YamlValue.Of(place.Board),
            ["id"] = YamlValue.Of(place.Id),
            ["settings"] = YamlValue.Map(hashes.Select(pair => (pair.Key, YamlValue.Of(pair.Value)))),
        };
        if (hashes.Count == 0)
        {
            File.Delete(FilePath);
        }
        else
        {
            UserFile.Replace(FilePath, Encoding.UTF8.GetBytes(fields.ToString()));
        }
    }
}
