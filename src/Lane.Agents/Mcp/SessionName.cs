using Lane.Storage;

namespace Lane.Agents.Mcp;

/// <summary>
/// The name under which a server acts when it was given none, such as <c>claude-code-k3f9</c>. No two running servers have
/// the same one, and a server that is started again in the same worktree gets its name back, and with it its claims.
/// </summary>
internal sealed class SessionName : IDisposable
{
    private const int MostClientCharacters = 30;

    private readonly FileLock? held;

    public SessionName(BoardHome home, string? client)
    {
        var words = string.Concat((client ?? "").ToLowerInvariant().Take(MostClientCharacters).Select(c => char.IsAsciiLetterOrDigit(c) ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var start = words.Length == 0 ? "agent" : string.Join('-', words);
        try
        {
            var stem = $"{start}-{Ids.Short(home.ActorFor(new()).Worktree())}";
            for (var n = 1; held is null; n++)
            {
                Name = n == 1 ? stem : $"{stem}-{n}";
                held = FileLock.TryAcquire(Path.Combine(home.Store.CacheDirectory, "mcp", Name + ".lock"));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Where no lock can be taken, only chance keeps names apart.
            Name = $"{start}-{Ids.New()}";
        }
    }

    public string Name { get; } = "";

    public void Dispose() => held?.Dispose();
}
