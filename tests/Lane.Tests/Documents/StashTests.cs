using Lane.Documents;
using Microsoft.Win32.SafeHandles;

namespace Lane.Tests.Documents;

public sealed class StashTests : IDisposable
{
    private readonly SafeFileHandle file = Stash.OpenTemporary();

    public void Dispose() => file.Dispose();

    [Fact]
    public void Keep_PastItsMemory_GivesEveryContentBack()
    {
        var (stash, random) = (new Stash(mostInMemory: 1_000, () => file), new Random(1));
        var (items, contents) = (new Stash.Item[40], new byte[]?[40]);
        for (var step = 0; step < 2_000; step++)
        {
            var (i, content) = (random.Next(items.Length), new byte[random.Next(300)]);
            random.NextBytes(content);
            (items[i], contents[i]) = (stash.Keep(content, replacing: items[i]), content);

            Assert.InRange(items.Sum(item => item.InMemory?.Length ?? 0), 0, 1_000);
            Assert.Equal(contents, items.Select(item => item.Read()));
        }
    }

    [Fact]
    public void Keep_OneContentAgainAndAgain_UsesItsRoomAgain()
    {
        var (stash, item) = (new Stash(mostInMemory: 0, () => file), default(Stash.Item));
        for (var length = 1_000; length < 2_000; length++)
        {
            item = stash.Keep(new byte[length], replacing: item);
        }

        Assert.InRange(RandomAccess.GetLength(file), 2_000, 12_000);
    }

    [Fact]
    public void Keep_WhereNoFileCanBeWritten_KeepsItInMemory()
    {
        var stash = new Stash(mostInMemory: 0, () => throw new IOException("No space left on device"));

        Assert.Equal([1, 2], stash.Keep([1, 2]).Read());
    }
}
