using Lane.Extending;

namespace Lane;

public sealed partial class Board
{
    /// <summary>The text of a setting that <see cref="Setting.NeedsTrust"/>, or null if it is not set. It refuses one that this machine's user has not agreed to.</summary>
    internal string? Trusted(params string[] path) => TrustedValue(path).Display;

    /// <summary>As <see cref="Trusted"/>, for a setting that is a list.</summary>
    internal YamlValue TrustedValue(params string[] path)
    {
        var (store, file) = ReadForTrust();
        return file[path] is { IsNull: false } value && store.Judge(path, value) is { State: not TrustState.Trusted } setting
            ? throw LaneException.Refused("untrusted", $"{setting.Objection}, so it can't be used to run a command.", "See it, and allow it, with: lane trust")
            : file[path];
    }

    /// <summary>Every setting that needs trust and has a value, and the record that they are judged by.</summary>
    internal (TrustStore Store, List<CommandSetting> Settings) GetTrust()
    {
        var (store, file) = ReadForTrust();
        var paths = Settings.In(file).Where(setting => setting.NeedsTrust && !file[setting.Path].IsNull).DistinctBy(setting => setting.Key, Names.Comparer).Select(setting => setting.Path);
        return (store, [.. paths.Select(path => store.Judge(path, file[path]))]);
    }

    /// <summary>
    /// Trusts a value that this machine's user has just typed and stored, or forgets a setting that they have removed.
    /// It takes the value rather than reading it, since a merge may have put someone else's in its place.
    /// </summary>
    internal void TrustAsOwn(Setting setting, YamlValue value)
    {
        if (!setting.NeedsTrust)
        {
            return;
        }

        try
        {
            var store = ReadForTrust().Store;
            if (value.IsNull)
            {
                store.Revoke([setting.Key]);
            }
            else
            {
                store.Trust([new CommandSetting(setting.Path, value, TrustState.Trusted)]);
            }
        }
        catch (Exception error) when (error is LaneException or IOException or UnauthorizedAccessException)
        {
            Notice($"The setting is saved, but your trust in it could not be recorded: {error.Message.TrimEnd('.')}. Try again with: lane trust");
        }
    }

    private (TrustStore Store, ConfigDocument File) ReadForTrust() =>
        Read(board => (new TrustStore(TrustPlace.Of(Home, board)), ConfigDocument.Parse(board.ReadFile(BoardPaths.Config))));
}
