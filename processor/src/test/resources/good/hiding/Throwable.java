package hiding;

public class Throwable {}
