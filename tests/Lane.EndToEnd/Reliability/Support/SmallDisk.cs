namespace Lane.EndToEnd.Reliability;

/// <summary>A small file system in a world's folder, which a test can fill. The test is skipped where none can be mounted.</summary>
internal sealed class SmallDisk : IDisposable
{
    public const string Folder = "disk";

    private readonly TestWorld world;

    public SmallDisk(TestWorld world)
    {
        this.world = world;
        Directory.CreateDirectory(world.PathOf(Folder));
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && Machine.Find("mount") is not null && world.Run(world.Root, "mount", ["-t", "tmpfs", "-o", "size=8m", "tmpfs", world.PathOf(Folder)]).ExitCode == 0,
            "Mounting a tmpfs is not permitted here. The file-size limit tests cover failing writes.");
    }

    private string Filler => world.PathOf($"{Folder}/filler");

    public void Fill(int pagesLeft)
    {
        Free();
        using var file = new FileStream(Filler, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        file.Write(new byte[new DriveInfo(world.PathOf(Folder)).AvailableFreeSpace - (pagesLeft * Environment.SystemPageSize)]);
    }

    public void Free() => File.Delete(Filler);

    /// <summary>Lazily, since a child that another test is starting may share a descriptor for a moment.</summary>
    public void Dispose() => world.Run(world.Root, "umount", ["--lazy", world.PathOf(Folder)]).Ok();
}
