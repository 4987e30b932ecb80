namespace StorageHeater.HeaterCtl.Flashing;

/// <summary>The flags of `heaterctl flash`.</summary>
/// <param name="Runtime">A version, or <see cref="RuntimeVersion.Newest"/>; null if the flag was not given.</param>
internal sealed record FlashRequest(string Port, string ImagePath, string? Runtime = null, bool ReplaceRuntime = false, bool MassErase = false);
