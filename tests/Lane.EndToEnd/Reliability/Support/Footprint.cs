using System.Security.Cryptography;

namespace Lane.EndToEnd.Reliability;

/// <summary>All of a repository that is the user's: every file of the work tree and the git directory, and every ref, but for lane's own.</summary>
internal sealed class Footprint
{
    private static readonly string[] LanesOwn = ["objects/", "lane/", "refs/", "reftable/", "packed-refs"];

    private readonly TestRepo repo;
    private readonly string[] allowed;
    private readonly List<string> before;

    /// <param name="repo">The repository.</param>
    /// <param name="allowed">Further refs, or paths in the git directory, that may change.</param>
    public Footprint(TestRepo repo, params string[] allowed)
    {
        (this.repo, this.allowed) = (repo, allowed);
        before = Read();
    }

    public void AssertUnchanged()
    {
        var after = Read();
        Assert.Empty(after.Except(before).Concat(before.Except(after).Select(line => "gone: " + line)));
    }

    private List<string> Read()
    {
        var gitDirectory = repo.GitPath("") + "/";
        var files = Directory.GetFiles(repo.Path, "*", SearchOption.AllDirectories).Union(Directory.GetFiles(gitDirectory, "*", SearchOption.AllDirectories))
            .Where(path => !LanesOwn.Concat(allowed).Concat(allowed.Select(name => "logs/" + name)).Any(own => path.StartsWith(gitDirectory + own, StringComparison.Ordinal)))
            .Select(path => $"{Path.GetRelativePath(repo.Path, path)} {File.GetLastWriteTimeUtc(path).Ticks} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}");
        var refs = repo.Git("for-each-ref", "--format=%(refname) %(objectname)").Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !allowed.Append("refs/lane/").Any(name => line.StartsWith(name, StringComparison.Ordinal)));
        return [.. files, .. refs];
    }
}
