using System.Buffers.Binary;

namespace Lane.Git;

/// <summary>
/// Rolls the small packs that writes and fetches leave into one, before there are enough to slow git down or to set
/// off its own garbage collection (at 50), which would repack the user's whole repository.
/// </summary>
internal sealed class PackTidier(GitRepository repository)
{
    private const int PacksTolerated = 24;
    private const long LargestRolledUp = 16 << 20;

    private string Folder => Path.Combine(repository.CommonDirectory, "objects", "pack");

    /// <summary>Never fails: an untidy repository still works.</summary>
    public void TidyIfNeeded(string lockPath, int idLength)
    {
        try
        {
            if (Directory.GetFiles(Folder, "pack-*.pack").Length <= PacksTolerated)
            {
                return;
            }

            using var turn = FileLock.TryAcquire(lockPath);
            if (turn is null || repository.Settings["extensions.preciousobjects"] is "true")
            {
                return;
            }

            new ImportLitter(repository.GitDirectory, repository.CommonDirectory).RemoveOld();

            // A pack from a partial clone's remote must stay marked as one.
            foreach (var group in Candidates().GroupBy(pack => HasSibling(pack, ".promisor")))
            {
                RollUp(Smallest([.. group.OrderBy(pack => pack.Length)]), isPromisor: group.Key, idLength / 2);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or LaneException)
        {
            // Git's own maintenance may be removing the same packs.
        }
    }

    private static bool HasSibling(FileInfo pack, string extension) => File.Exists(Path.ChangeExtension(pack.FullName, extension));

    /// <summary>The packs up to the last that is not twice the size of all before it, so that each object is rewritten only a few times.</summary>
    private static List<FileInfo> Smallest(List<FileInfo> packs)
    {
        var (count, total) = (0, 0L);
        for (var i = 0; i < packs.Count; total += packs[i++].Length)
        {
            count = packs[i].Length < 2 * total ? i + 1 : count;
        }

        return packs[..count];
    }

    /// <summary>The object ids in a version 2 pack index: a header, 256 running counts, then the ids.</summary>
    private static IEnumerable<string> ObjectsIn(FileInfo pack, int idBytes)
    {
        const int IdsStart = 8 + (256 * 4);
        var index = File.ReadAllBytes(Path.ChangeExtension(pack.FullName, ".idx"));
        var count = index is [0xFF, (byte)'t', (byte)'O', (byte)'c', 0, 0, 0, 2, ..] && index.Length > IdsStart ? BinaryPrimitives.ReadInt32BigEndian(index.AsSpan(IdsStart - 4)) : -1;
        return count >= 0 && IdsStart + ((long)count * idBytes) <= index.Length
            ? Enumerable.Range(0, count).Select(i => Convert.ToHexStringLower(index, IdsStart + (i * idBytes), idBytes))
            : throw new IOException("The pack index has an unknown format.");
    }

    /// <summary>Small packs that nothing else describes or protects. A multi-pack index may list any pack older than itself.</summary>
    private IEnumerable<FileInfo> Candidates()
    {
        var indexed = Directory.GetFileSystemEntries(Folder, "multi-pack-index*").Select(File.GetLastWriteTimeUtc).DefaultIfEmpty().Max();
        return new DirectoryInfo(Folder).GetFiles("pack-*.pack").Where(pack =>
            pack.Length <= LargestRolledUp && HasSibling(pack, ".idx") && File.GetLastWriteTimeUtc(Path.ChangeExtension(pack.FullName, ".idx")) > indexed
            && !HasSibling(pack, ".keep") && !HasSibling(pack, ".bitmap") && !HasSibling(pack, ".mtimes"));
    }

    private void RollUp(List<FileInfo> packs, bool isPromisor, int idBytes)
    {
        if (packs.Count < PacksTolerated / 3)
        {
            return;
        }

        var ids = string.Concat(packs.SelectMany(pack => ObjectsIn(pack, idBytes)).Select(id => id + "\n"));
        var made = repository.Git.Run(["pack-objects", "--quiet", "--delta-base-offset", "--threads=1", Path.Combine(Folder, "pack")], ids).OrThrow().Lines;
        foreach (var name in isPromisor ? made : [])
        {
            File.AppendAllText(Path.Combine(Folder, $"pack-{name}.promisor"), "");
        }

        foreach (var pack in packs.Where(pack => made.Length > 0 && !made.Any(name => pack.Name == $"pack-{name}.pack")))
        {
            foreach (var extension in new[] { ".idx", ".pack", ".rev", ".promisor" })
            {
                File.Delete(Path.ChangeExtension(pack.FullName, extension));
            }
        }
    }
}
