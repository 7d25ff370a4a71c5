using System.Text;

namespace Lane.EndToEnd.Import;

/// <summary>A board as karr stores it: the text of each ref, by its name after <c>refs/karr/</c>.</summary>
public sealed class KarrBoard
{
    public SortedDictionary<string, string> Refs { get; } = new(StringComparer.Ordinal) { ["config"] = "---\nboard:\n  name: Old board\nversion: 1\n" };

    /// <summary>Adds or replaces a task. What <paramref name="fields"/> leaves out gets a usual value.</summary>
    public KarrBoard Task(int id, string fields, string body = "")
    {
        string[] usual = ["class: standard", $"created: 2026-03-{id:00}T10:00:00Z", $"id: {id}", "priority: medium", "status: todo", $"title: Task {id}", "updated: 2026-04-01T10:00:00Z"];
        var given = fields.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var lines = usual.Where(line => !given.Any(other => other.Split(':')[0] == line.Split(':')[0])).Concat(given);
        return With($"tasks/{id}/data", $"---\n{string.Join('\n', lines)}\n---\n{(body.Length == 0 ? "" : $"\n{body}\n")}");
    }

    public KarrBoard With(string name, string text)
    {
        Refs[name] = text;
        return this;
    }

    /// <summary>Gives each ref a commit with no parent and one file, <c>data</c>.</summary>
    public TestRepo WriteTo(TestRepo repo)
    {
        var stream = string.Concat(Refs.Select(pair =>
            $"reset refs/karr/{pair.Key}\ncommit refs/karr/{pair.Key}\ncommitter karr <karr@example.com> 1700000000 +0000\ndata 0\nM 100644 inline data\ndata {Encoding.UTF8.GetByteCount(pair.Value)}\n{pair.Value}\n"));
        repo.World.Run(repo.Path, "git", ["fast-import", "--quiet", "--force"], Encoding.UTF8.GetBytes(stream)).Ok();
        return repo;
    }

    public string ToBackup() =>
        $"---\nrefs:\n{string.Concat(Refs.Select(pair => $"  refs/karr/{pair.Key}: |\n{string.Concat(pair.Value.TrimEnd('\n').Split('\n').Select(line => $"    {line}\n"))}"))}version: 1\n";
}
