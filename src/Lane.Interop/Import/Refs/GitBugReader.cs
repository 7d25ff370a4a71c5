using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Lane.Documents;
using Lane.Git;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads git-bug: each bug is a history of commits that hold operations, which are replayed for its state.</summary>
internal sealed class GitBugReader(bool fetches) : RefReader(fetches)
{
    public override string Format => "git-bug";

    protected override ImportedBoard? Read(GitRepository repository)
    {
        var bugs = RefsIn(repository, "bugs").FindAll(bug => GitRefs.IsObjectId(bug.Name));
        if (bugs.Count == 0)
        {
            return null;
        }

        var identities = RefsIn(repository, "identities");
        var people = identities.Zip(repository.Objects.ReadMany(identities.Select(identity => identity.Commit + ":version"), Limits.TextBytes))
            .ToDictionary(pair => pair.First.Name, pair => NameOf(JsonRecords.TryParse(pair.Second)));
        var parents = repository.Git.Run(["rev-list", "--parents", "--stdin"], string.Concat(bugs.Select(bug => bug.Commit + "\n"))).OrThrow().Lines
            .Select(line => line.Split(' ')).ToDictionary(commits => commits[0], commits => commits[1..]);

        var board = new ImportedBoard(Format);
        board.Statuses.AddRange([("open", Category.Open), ("closed", Category.Done)]);
        foreach (var (id, tip) in bugs)
        {
            var bug = new GitBugReplay(board, id, repository.Objects);
            try
            {
                foreach (var pack in Packs(repository.Objects, tip, parents))
                {
                    using var json = JsonDocument.Parse(pack);
                    var packAuthor = json.RootElement.TryGetProperty("author", out var named) ? JsonRecords.TryParse(Encoding.UTF8.GetBytes(named.GetRawText())) : YamlValue.Null;
                    foreach (var operation in json.RootElement.TryGetProperty("ops", out var list) && list.ValueKind == JsonValueKind.Array ? list.EnumerateArray().ToList() : [])
                    {
                        // Early versions name the author in each operation, and the earliest spell the person out.
                        var bytes = Encoding.UTF8.GetBytes(operation.GetRawText());
                        var value = JsonRecords.TryParse(bytes);
                        var author = value["author"].IsNull ? packAuthor : value["author"];
                        bug.Apply(Convert.ToHexStringLower(SHA256.HashData(bytes)), value, author["id"].Text is { } person ? people.GetValueOrDefault(person) ?? person[..Math.Min(7, person.Length)] : NameOf(author));
                    }
                }
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                board.Skipped.Add((bug.Source, "one of its changes is not valid JSON, so that change and the later ones are left out"));
            }

            board.Tasks.Add(bug.ToTask());
        }

        return board;
    }

    private static string? NameOf(YamlValue person) => Array.Find([person["name"].Text, person["login"].Text, person["email"].Text], text => !string.IsNullOrWhiteSpace(text));

    /// <summary>The operations of each commit, in git-bug's order: by logical clock, and where edits were concurrent, by hash.</summary>
    private static IEnumerable<byte[]> Packs(GitObjects objects, string tip, Dictionary<string, string[]> parents)
    {
        var (commits, seen) = (new List<string> { tip }, new HashSet<string> { tip });
        for (var i = 0; i < commits.Count; i++)
        {
            commits.AddRange((parents.GetValueOrDefault(commits[i]) ?? []).Where(seen.Add));
        }

        commits.Reverse();
        return objects.ReadMany(commits.SelectMany(commit => new[] { commit + "^{tree}", commit + ":ops" }), Limits.FileBytes).Chunk(2)
            .Where(pair => pair[1] is not null)
            .Select((pair, position) => (Clock: ClockIn(pair[0]) ?? position, Pack: pair[1]!))
            .OrderBy(commit => commit.Clock).ThenBy(commit => Convert.ToHexString(SHA256.HashData(commit.Pack)), StringComparer.Ordinal)
            .Select(commit => commit.Pack);
    }

    private static long? ClockIn(ReadOnlySpan<byte> tree)
    {
        var marker = " edit-clock-"u8;
        var rest = tree.IndexOf(marker) is >= 0 and var start ? tree[(start + marker.Length)..] : [];
        return rest.IndexOf((byte)0) is > 0 and var end && long.TryParse(rest[..end], out var clock) ? clock : null;
    }
}
