using System.Text;

namespace Lane.Agents.Running;

/// <summary>One process, for ever: an id is given again, but never within the same tick of the same boot.</summary>
internal sealed record ProcessIdentity(int Id, long Started, string Boot);

/// <summary>
/// All that a run has started: its first process, that one's session, whatever still has the run's mark in its environment,
/// and the descendants of those. Nothing is signalled on the strength of an id alone.
/// </summary>
/// <param name="leader">The first process, if it is known.</param>
/// <param name="mark">An entry of the environment that only this run's processes have.</param>
internal sealed class ProcessTree(ProcessIdentity? leader, string mark)
{
    /// <summary>How long a process has to end by itself once it has been asked to.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly byte[] entry = Encoding.UTF8.GetBytes(mark + "\0");

    /// <summary>The members seen so far. One whose parent has ended can no longer be traced.</summary>
    private readonly HashSet<(int Id, long Started)> known = [];

    private static string Boot => field ??= Encoding.ASCII.GetString(ReadFile("/proc/sys/kernel/random/boot_id")).Trim();

    public static ProcessIdentity? Identify(int process) => Read(process) is { } found ? new(process, found.Started, Boot) : null;

    /// <summary>Asks them all to end, and kills those that don't.</summary>
    /// <param name="wait">Lets a moment pass. A process may be unable to end until its output has been read.</param>
    /// <param name="isUrgent">Says whether to cut the grace short.</param>
    public void End(Action wait, Func<bool>? isUrgent = null)
    {
        var (began, asked) = (TimeProvider.System.GetTimestamp(), new HashSet<int>());
        while (Members() is { Count: > 0 } members && TimeProvider.System.GetElapsedTime(began) is var passed && passed < 2 * Grace)
        {
            var kills = passed > Grace || isUrgent?.Invoke() == true;
            foreach (var member in members.Where(member => kills || asked.Add(member)))
            {
                _ = Libc.Signal(member, kills ? Libc.SigKill : Libc.SigTerm);
                _ = Libc.Signal(member, Libc.SigCont);
            }

            wait();
        }
    }

    private static byte[] ReadFile(string path)
    {
        // Most of the processes that vanish or are another user's would otherwise cost an exception.
        var descriptor = Libc.Open(path, Libc.ReadOnly | Libc.CloseOnExec);
        if (descriptor < 0)
        {
            return [];
        }

        using var content = new MemoryStream();
        Span<byte> buffer = stackalloc byte[4096];
        for (int count; (count = Libc.Read(descriptor, buffer)) > 0;)
        {
            content.Write(buffer[..count]);
        }

        _ = Libc.Close(descriptor);
        return content.ToArray();
    }

    private static Entry? Read(int process)
    {
        // The program's name, in brackets, may hold anything.
        var line = Encoding.Latin1.GetString(ReadFile($"/proc/{process}/stat"));
        return line[(line.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries) is { Length: > 19 } fields
            ? new(process, int.Parse(fields[1]), int.Parse(fields[3]), long.Parse(fields[19]), IsDead: fields[0] is "Z" or "X" && fields[17] is "0" or "1")
            : null;
    }

    private List<int> Members()
    {
        if (leader is not null && leader.Boot != Boot)
        {
            return [];
        }

        var all = Directory.EnumerateDirectories("/proc")
            .Select(folder => int.TryParse(Path.GetFileName(folder.AsSpan()), out var id) && id > 1 && id != Environment.ProcessId ? Read(id) : null)
            .OfType<Entry>()
            .Where(process => process.Started >= (leader?.Started ?? 0))
            .ToList();
        var session = all.Find(process => process.Id == leader?.Id && process.Started == leader.Started)?.Id;
        var members = all.FindAll(process => process.Session == session || known.Contains((process.Id, process.Started)) || IsMarked(process.Id));
        for (var i = 0; i < members.Count; i++)
        {
            members.AddRange(all.FindAll(process => process.Parent == members[i].Id && !members.Contains(process)));
        }

        known.UnionWith(members.Select(process => (process.Id, process.Started)));
        return [.. members.Where(process => !process.IsDead).Select(process => process.Id)];
    }

    private bool IsMarked(int process) => ReadFile($"/proc/{process}/environ").AsSpan().IndexOf(entry) >= 0;

    private sealed record Entry(int Id, int Parent, int Session, long Started, bool IsDead);
}
