namespace StorageHeater.Data;

/// <summary>A file, flag or value that the user must correct. The message names the cause and is all that they see.</summary>
internal sealed class BadInputException(string message) : Exception(message);
